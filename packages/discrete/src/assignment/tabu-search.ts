import type { Rng } from '@beeyard/core';
import type { Swaps } from './swaps.js';

/** A facility is kept off a location that it left for up to this many moves for each facility. Tuned on QAPLIB. */
const TENURE = 0.5;

/**
 * Taillard's robust tabu search (1991). It makes the cheapest swap again and again, uphill too, but none that sends both
 * facilities back to where they lately were, unless that gives a new best. Returns the best locations seen.
 */
export function tabuSearch(swaps: Swaps, moves: number, rng: Rng): Int32Array {
  const { size, locations } = swaps;
  const barredUntil = new Int32Array(size * size);
  const longestTenure = Math.ceil(TENURE * size) + 2;
  const best = locations.slice();
  let aboveBest = 0;
  for (let move = 0; move < moves; move++) {
    const pair = cheapestAllowed(swaps, barredUntil, move, -aboveBest);
    if (pair < 0) continue;
    const one = Math.floor(pair / size);
    const other = pair % size;
    barredUntil[one * size + locations[one]] = move + 2 + rng.int(longestTenure);
    barredUntil[other * size + locations[other]] = move + 2 + rng.int(longestTenure);
    aboveBest += swaps.price(one, other);
    swaps.swap(one, other);
    if (aboveBest < 0) {
      aboveBest = 0;
      best.set(locations);
    }
  }
  return best;
}

/** The pair as `one * size + other`, or -1 if all are barred. A price below `aspiration` lifts a bar. */
function cheapestAllowed(swaps: Swaps, barredUntil: Int32Array, move: number, aspiration: number): number {
  const { size, locations } = swaps;
  let least = Infinity;
  let pair = -1;
  for (let one = 1; one < size; one++) {
    for (let other = 0; other < one; other++) {
      const price = swaps.price(one, other);
      if (price >= least) continue;
      const isBarred =
        barredUntil[one * size + locations[other]] > move && barredUntil[other * size + locations[one]] > move;
      if (isBarred && price >= aspiration) continue;
      least = price;
      pair = one * size + other;
    }
  }
  return pair;
}
