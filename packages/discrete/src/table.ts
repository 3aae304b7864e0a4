import { OptionError, show, withCommas } from '@beeyard/core';

type Table = readonly (readonly number[])[];

/** Sums of products of such numbers are still far from overflowing. */
export const LARGEST_ENTRY = 1e100;

/** The length of a list that has to hold from 1 to `most` things. */
export function countOf(name: string, list: unknown, most: number, things: string): number {
  if (Array.isArray(list) && list.length >= 1 && list.length <= most) return list.length;
  const got = Array.isArray(list) ? withCommas(list.length) : show(list);
  throw new OptionError(name, `must be a list of 1 to ${withCommas(most)} ${things}, got ${got}`);
}

/** A checked copy of a table, row after row. */
export function flatten(name: string, table: Table, rows: number, columns: number, least: number): Float64Array {
  assertLength(name, table, rows, 'rows');
  const flat = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    assertLength(`${name}[${row}]`, table[row], columns, 'numbers');
    for (let column = 0; column < columns; column++) {
      const entry = table[row][column];
      if (!(typeof entry === 'number' && entry >= least && entry <= LARGEST_ENTRY)) {
        const wanted = `a number from ${least} to ${LARGEST_ENTRY}`;
        throw new OptionError(`${name}[${row}][${column}]`, `must be ${wanted}, got ${show(entry)}`);
      }
      flat[row * columns + column] = entry;
    }
  }
  return flat;
}

function assertLength(name: string, list: unknown, length: number, things: string): void {
  if (Array.isArray(list) && list.length === length) return;
  const got = Array.isArray(list) ? list.length : show(list);
  throw new OptionError(name, `must be a list of ${length} ${things}, got ${got}`);
}
