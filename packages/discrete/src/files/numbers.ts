import { show } from '@beeyard/core';
import * as E from 'fp-ts/lib/Either.js';
import { LARGEST_NUMBER } from '../tours/problem.js';
import { fault, type Reading } from './reading.js';

/** The numbers of some lines as one stream. */
export interface Numbers {
  readonly values: readonly number[];
  /** The line of each value. */
  readonly lines: readonly number[];
  /** The last line that holds any, or else the first. */
  readonly lastLine: number;
}

/** Stricter than `Number`, which also takes "0x1f" and "Infinity". */
export const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const WITH_COMMA = /^[-+]?\d+,\d+(e[-+]?\d+)?$/i;
const MAYBE_THOUSANDS = /^[-+]?[1-9]\d{0,2},\d{3}$/;

/** `rows` are trimmed, and `rows[0]` is on `firstLine`. `part` names them in a message. */
export function readNumbers(rows: readonly string[], firstLine: number, part: string): Reading<Numbers> {
  const decimalCommas = hasDecimalCommas(rows);
  const values: number[] = [];
  const lines: number[] = [];
  for (const [index, row] of rows.entries()) {
    const line = firstLine + index;
    for (const word of wordsOf(row)) {
      const spelled = decimalCommas ? word.replace(',', '.') : word;
      if (!DECIMAL.test(spelled)) return fault(line, spellingFault(word, part));
      const value = Number(spelled);
      if (Math.abs(value) > LARGEST_NUMBER) return fault(line, `${show(word)} is too large; the limit is ±1e100`);
      values.push(value);
      lines.push(line);
    }
  }
  return E.right({ values, lines, lastLine: lines.at(-1) ?? firstLine });
}

export function wordsOf(row: string): string[] {
  return row === '' ? [] : row.split(/\s+/);
}

/** Only if no number has a point, and some comma cannot be a thousands separator. */
function hasDecimalCommas(rows: readonly string[]): boolean {
  const isProof = (word: string): boolean => WITH_COMMA.test(word) && !MAYBE_THOUSANDS.test(word);
  return rows.some((row) => row.includes(',') && wordsOf(row).some(isProof)) && !rows.some((row) => row.includes('.'));
}

function spellingFault(word: string, part: string): string {
  if (WITH_COMMA.test(word)) {
    return `the comma in ${show(word)} is ambiguous; write decimals with a point, and no thousands separator`;
  }
  const advice = /[,;]/.test(word) ? '; separate numbers by spaces' : '';
  return `expected a finite number in ${part}, got ${show(word)}${advice}`;
}
