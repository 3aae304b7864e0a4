import type { Rng } from '@beeyard/core';
import type { Block } from './block.js';

/** The chance, after each part, of drawing one more. Some rules can only be kept by changing two parts at once. */
const ONE_MORE = 0.3;

/** The places of one part or a few, none of them twice, so that no change undoes another. */
export function fewParts(draw: (rng: Rng) => number, rng: Rng): number[] {
  const places = [draw(rng)];
  while (rng.chance(ONE_MORE)) {
    const place = draw(rng);
    if (!places.includes(place)) places.push(place);
  }
  return places;
}

/** Draws a block's place in proportion to its size. At least one size must be above 0. */
export function bySize(blocks: readonly Block<unknown>[]): (rng: Rng) => number {
  let total = 0;
  const ends = blocks.map(({ size }) => {
    total += size;
    return total;
  });
  return (rng) => {
    const point = rng.float() * total;
    return ends.findIndex((end) => point < end);
  };
}

export function firstFault(parts: number, faultAt: (place: number) => string | undefined): string | undefined {
  for (let place = 0; place < parts; place++) {
    const fault = faultAt(place);
    if (fault) return fault;
  }
  return undefined;
}
