import { type Numbers, readNumbers } from '../numbers.js';
import type { Reading } from '../reading.js';
import type { Entry } from './outline.js';

export function readSection({ keyword, line, rows }: Entry): Reading<Numbers> {
  return readNumbers(rows, line, keyword);
}

/** The numbers before the -1 that ends a list. */
export function untilEnd({ values }: Numbers): readonly number[] {
  const end = values.indexOf(-1);
  return end < 0 ? values : values.slice(0, end);
}
