import { createRng } from '@beeyard/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { indexes, ORDER_MOVES, orderFault } from '../src/index.js';
import { guided } from '../src/orders/moves.js';

describe('moves', () => {
  it.each(ORDER_MOVES.map((move) => [move.name, move] as const))(
    '%s gives another order and changes none',
    (_name, move) => {
      fc.assert(
        fc.property(fc.integer({ min: 2, max: 12 }), fc.nat(), fc.boolean(), (size, seed, alike) => {
          const rng = createRng(seed);
          const order = Object.freeze(rng.shuffle(indexes(size)));
          const result = move(order, rng, alike ? order : Object.freeze(rng.shuffle(order)));
          expect(orderFault(result, size)).toBeUndefined();
          expect(result).not.toEqual(order);
        }),
        { seed: 1, numRuns: 300 },
      );
    },
  );

  it('guided takes over a pair from the partner', () => {
    const pairs = (order: number[]): string[] => order.slice(1).map((item, place) => `${order[place]} ${item}`);
    const partner = [3, 0, 5, 2, 4, 1];
    for (let seed = 0; seed < 20; seed++) {
      expect(pairs(guided(indexes(6), createRng(seed), partner)).some((pair) => pairs(partner).includes(pair))).toBe(
        true,
      );
    }
  });
});
