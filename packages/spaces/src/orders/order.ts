import { show } from '@beeyard/core';

/** The longest order or list. */
export const MOST_ELEMENTS = 100_000;

/** 0, 1, ... up to `size`, excluded. */
export function indexes(size: number): number[] {
  return Array.from({ length: size }, (_, index) => index);
}

/** The inverse of an order: where each element stands. */
export function positionsIn(order: ArrayLike<number>): Int32Array {
  const positions = new Int32Array(order.length);
  for (let position = 0; position < order.length; position++) positions[order[position]] = position;
  return positions;
}

export function isIndex(value: unknown, size: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < size;
}

/** Why a value is not an order of the indexes below `size`, or nothing if it is one. */
export function orderFault(order: unknown, size: number): string | undefined {
  const rule = `must hold each whole number from 0 to ${size - 1} once`;
  if (!Array.isArray(order)) return `it must be an array, got ${show(order)}`;
  const seen = new Uint8Array(size);
  for (const element of order) {
    if (!isIndex(element, size)) return `it holds ${show(element)}, and ${rule}`;
    if (seen[element]) return `it repeats ${element}, and ${rule}`;
    seen[element] = 1;
  }
  // An order that is too long has been caught above.
  return order.length < size ? `it has length ${order.length}, not ${size}, and lacks ${seen.indexOf(0)}` : undefined;
}
