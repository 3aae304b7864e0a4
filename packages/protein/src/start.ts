import type { Rng } from '@beeyard/core';
import { type Fold, type Model, type Point, plus } from './lattice.js';

/** Below a half, the chain has slack in every part, which regrowth needs. */
const ONWARD = 0.3;

/**
 * A random meander in a plane, with the side chains above and below it. It never steps back along its axis, so it
 * cannot trap or cross itself, however long it is. The axis is the lattice's last, along which the grid has most room.
 */
export function looseFold(length: number, model: Model, rng: Rng): Fold {
  const onward: Point = model === 'square' ? [0, 1, 0] : [0, 0, 1];
  const backbone: Point[] = [[0, 0, 0]];
  let sideways = 0;
  for (let i = 1; i < length; i++) {
    sideways = rng.chance(ONWARD) ? 0 : sideways || rng.pick([-1, 1]);
    backbone.push(plus(backbone[i - 1], sideways === 0 ? onward : [sideways, 0, 0]));
  }
  if (model !== 'side-chain') return { backbone };
  return { backbone, sidechain: backbone.map((point) => plus(point, [0, rng.pick([-1, 1]), 0])) };
}
