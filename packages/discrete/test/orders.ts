import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { indexes } from '@beeyard/spaces';

export const table = (rows: number, columns: number, entry: (row: number, column: number) => number): number[][] =>
  indexes(rows).map((row) => indexes(columns).map((column) => entry(row, column)));

export const everyOrder = (size: number): number[][] =>
  size === 0
    ? [[]]
    : everyOrder(size - 1).flatMap((order) => indexes(size).map((at) => order.toSpliced(at, 0, size - 1)));

export const numbersIn = (file: string): number[] =>
  readFileSync(join(process.env.BEEYARD_DATA ?? '', file), 'utf8')
    .trim()
    .split(/\s+/)
    .map(Number);
