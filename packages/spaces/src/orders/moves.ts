import type { Rng } from '@beeyard/core';
import { positionsIn } from './order.js';

/** Gives a new order, which differs from `order` if that has two elements or more. */
type OrderMove = (order: readonly number[], rng: Rng, partner: readonly number[]) => number[];

/** Two elements change places. */
export function swap(order: readonly number[], rng: Rng): number[] {
  const [a, b] = twoPositions(order, rng);
  const result = order.slice();
  result[a] = order[b];
  result[b] = order[a];
  return result;
}

/** One element goes elsewhere, and the rest keep their order. */
export function insertion(order: readonly number[], rng: Rng): number[] {
  const [from, to] = twoPositions(order, rng);
  return moved(order, from, to);
}

/** A stretch is turned round. */
export function reversal(order: readonly number[], rng: Rng): number[] {
  const [a, b] = twoPositions(order, rng);
  const result = order.slice();
  for (let position = Math.min(a, b); position <= Math.max(a, b); position++) {
    result[position] = order[a + b - position];
  }
  return result;
}

/** One element is put right after the element that it follows in the partner. A swap if the two orders are equal. */
export function guided(order: readonly number[], rng: Rng, partner: readonly number[]): number[] {
  const positions = positionsIn(order);
  const pairs = order.length - 1;
  const start = rng.int(order.length);
  for (let tried = 0; tried < pairs; tried++) {
    const pair = (start + tried) % pairs;
    const leader = positions[partner[pair]];
    const follower = positions[partner[pair + 1]];
    if (follower !== leader + 1) return moved(order, follower, follower < leader ? leader : leader + 1);
  }
  return swap(order, rng);
}

export const ORDER_MOVES: readonly OrderMove[] = [swap, insertion, reversal, guided];

function twoPositions(order: readonly number[], rng: Rng): [number, number] {
  const first = rng.int(order.length);
  return [first, rng.other(first, order.length)];
}

function moved(order: readonly number[], from: number, to: number): number[] {
  const result = order.slice();
  const step = from < to ? 1 : -1;
  for (let position = from; position !== to; position += step) result[position] = order[position + step];
  result[to] = order[from];
  return result;
}
