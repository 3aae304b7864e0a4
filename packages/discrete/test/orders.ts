import { indexes } from '@beeyard/spaces';

export const table = (rows: number, columns: number, entry: (row: number, column: number) => number): number[][] =>
  indexes(rows).map((row) => indexes(columns).map((column) => entry(row, column)));

export const everyOrder = (size: number): number[][] =>
  size === 0
    ? [[]]
    : everyOrder(size - 1).flatMap((order) => indexes(size).map((at) => order.toSpliced(at, 0, size - 1)));

/** A table from text such as '0 1/1 0'. */
export const rows = (text) => text.split('/').map((row) => row.split(' ').map(Number));
