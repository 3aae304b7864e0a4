import { fingerprint } from '@beeyard/core';
import type { Cities } from './cities.js';
import type { Rows } from './problem.js';

/** Tells problems apart by their distances and fixed edges. The name plays no part. */
export function identityOf({ size, source }: Cities, fixedEdges: Rows): string {
  return `tour of ${size} cities, ${source.rule}, ${fingerprint([source.numbers, ...fixedEdges])}`;
}
