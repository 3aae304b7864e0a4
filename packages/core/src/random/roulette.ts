import type { Rng } from './rng.js';

/** A wheel that draws an index in proportion to its weight, in log time. If all weights are 0 it draws evenly. */
export function roulette(weights: readonly number[]): (rng: Rng) => number {
  // Weights are taken relative to the largest, so that their sum cannot overflow.
  const most = weights.reduce((a, b) => Math.max(a, b));
  let total = 0;
  const edges = weights.map((weight) => {
    total += most > 0 ? weight / most : 1;
    return total;
  });

  return (rng) => {
    const ball = rng.float() * total;
    let low = 0;
    let high = edges.length - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ball < edges[middle]) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}
