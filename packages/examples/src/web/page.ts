// A search on the page's own thread. `advance` lets the event loop run about every 50 ms, so the page stays alive.
import { createRun } from 'beeyard';
import { context, flowers } from './tour.js';

function find<Kind extends Element>(selector: string, kind: new () => Kind): Kind {
  const element = document.querySelector(selector);
  if (element instanceof kind) return element;
  throw new Error(`the page has no ${selector}`);
}

const canvas = find('canvas', HTMLCanvasElement);
const toggle = find('#toggle', HTMLButtonElement);
const reset = find('#reset', HTMLButtonElement);
const write = (selector: string, text: string): void => find(selector, HTMLElement).replaceChildren(text);

const newRun = () => createRun(context, { maxEvaluations: Infinity });
let run = newRun();
let isSearching = false;

function draw(): void {
  write('#length', run.best ? `${Math.round(run.best.fitness).toLocaleString('en')} m` : '–');
  write('#evaluations', run.evaluations.toLocaleString('en'));

  const pen = canvas.getContext('2d');
  if (!pen) return;
  const { color, accentColor } = getComputedStyle(canvas);
  canvas.width = canvas.height = Math.round(canvas.clientWidth * devicePixelRatio);
  pen.scale(canvas.width / 106, canvas.height / 106);
  pen.translate(3, 3);

  for (const flower of run.best?.solution ?? []) pen.lineTo(flowers[flower].x, flowers[flower].y);
  pen.closePath();
  Object.assign(pen, { strokeStyle: accentColor, fillStyle: color, lineWidth: 0.35, lineJoin: 'round' }).stroke();
  for (const { x, y } of flowers) {
    pen.beginPath();
    pen.arc(x, y, 0.45, 0, 2 * Math.PI);
    pen.fill();
  }
}

// Once a frame, not once an improvement: there can be thousands of those in a second.
function animate(): void {
  draw();
  if (isSearching) requestAnimationFrame(animate);
}

function setSearching(value: boolean, status: string): void {
  isSearching = value;
  reset.disabled = value;
  toggle.disabled = status === 'Settled';
  toggle.textContent = value ? 'Stop' : 'Start';
  write('#status', status);
  animate();
}

toggle.addEventListener('click', async () => {
  if (isSearching) return run.stop();
  setSearching(true, 'Searching');
  const { stoppedBy } = await run.advance({ patience: 1_000_000 });
  setSearching(false, stoppedBy === 'stop' ? 'Stopped' : 'Settled');
});

reset.addEventListener('click', () => {
  run = newRun();
  setSearching(false, 'Ready');
});

new ResizeObserver(draw).observe(canvas);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', draw);
