import { execFileSync } from 'node:child_process';
import { minimize } from 'beeyard';
import { sphere } from 'beeyard/benchmarks';
import { Bench } from 'tinybench';
import { compilePagmo } from '../pagmo.js';
import { atLeast, atMost, type Line, median, seeds } from '../table.js';

const DIMENSIONS = 30;
const EVALUATIONS = 2_000_000;
const ROUNDS = 9;
const { evaluate, bounds } = sphere({ dimensions: DIMENSIONS });

/** What the engine itself costs: the classic colony on Sphere, through the run loop that every context uses. */
export async function* overhead(): AsyncGenerator<Line> {
  const pagmo = compilePagmo('pagmo-overhead');
  // The three take turns, so that a slow moment of the machine falls on all alike.
  const rounds: number[][] = [];
  for (const round of seeds(ROUNDS)) {
    rounds.push([
      Number(pagmo(DIMENSIONS, 20, EVALUATIONS)),
      await nanoseconds(20, round),
      await nanoseconds(2000, round),
    ]);
  }
  const [theirs, few, many] = [0, 1, 2].map((column) => median(rounds.map((round) => round[column])));
  yield { what: "pagmo's bee_colony, 20 sources", measured: `${theirs.toFixed(0)} ns an evaluation` };
  yield { what: 'minimize, 20 sources', measured: `${few.toFixed(0)} ns an evaluation` };
  yield { what: 'minimize, 2,000 sources', measured: `${many.toFixed(0)} ns an evaluation` };
  yield {
    what: 'speed against pagmo',
    measured: `${(theirs / few).toFixed(2)}×`,
    goal: atLeast(theirs / few, 1.5, '×'),
  };
  yield {
    what: 'cost with 2,000 sources against 20',
    measured: `${(many / few).toFixed(2)}×`,
    goal: atMost(many / few, 2, '×'),
  };

  const growth = await heapGrowth();
  yield {
    what: 'heap growth from 1 to 10 million evaluations',
    measured: `${growth.toFixed(2)} MB`,
    goal: atMost(growth, 1, ' MB'),
  };
  const loading = median(seeds(ROUNDS).map(importMilliseconds));
  yield { what: "import 'beeyard'", measured: `${loading.toFixed(0)} ms`, goal: atMost(loading, 60, ' ms') };
}

async function nanoseconds(sources: number, seed: number): Promise<number> {
  const bench = new Bench({ time: 0, iterations: 1, warmup: false, throws: true });
  bench.add(
    'minimize',
    () => minimize(evaluate, { bounds, method: 'abc', sources, seed, maxEvaluations: EVALUATIONS }),
    { async: true },
  );
  const [{ result }] = await bench.run();
  if (result.state !== 'completed') throw new Error(`the timing ended as ${result.state}`);
  return (result.latency.mean * 1e6) / EVALUATIONS;
}

async function heapGrowth(): Promise<number> {
  const { gc } = globalThis;
  if (!gc) throw new Error('this table needs node --expose-gc');
  const megabytes: number[] = [];
  await minimize(evaluate, {
    bounds,
    seed: 1,
    maxEvaluations: 10_000_000,
    onEvaluation({ evaluations }) {
      if (evaluations % 1_000_000 !== 0) return;
      gc();
      megabytes.push(process.memoryUsage().heapUsed / 2 ** 20);
    },
  });
  return Math.max(...megabytes.slice(1)) - megabytes[0];
}

function importMilliseconds(): number {
  const program = "const start = performance.now(); await import('beeyard'); console.log(performance.now() - start);";
  const options = { cwd: new URL('.', import.meta.url), encoding: 'utf8' } as const;
  return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', program], options));
}
