import { DIRECTIONS, plus } from '../src/lattice.js';

/** A backbone from letters for its steps: Right, Left, Up, Down, and Out of and Into the page. */
export function walk(steps, from = [0, 0, 0]) {
  const points = [from];
  for (const step of steps) points.push(plus(points.at(-1), DIRECTIONS['RLUDOI'.indexOf(step)]));
  return points;
}

export function randomSequence(length, rng) {
  return Array.from({ length }, () => rng.pick('HP')).join('');
}

/** Any chain at all, overlaps included. */
export function tangle(length, hasSideChains, rng) {
  const backbone = walk(Array.from({ length: length - 1 }, () => rng.pick('RLUDOI')));
  return hasSideChains ? { backbone, sidechain: backbone.map((at) => plus(at, rng.pick(DIRECTIONS))) } : { backbone };
}
