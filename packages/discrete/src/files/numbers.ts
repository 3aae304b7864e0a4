import { show } from '@beeyard/core';
import * as E from 'fp-ts/lib/Either.js';
import { LARGEST_NUMBER } from '../checks.js';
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
  return new NumberReader(rows.values(), firstLine, part, hasDecimalCommas(rows)).past(Infinity);
}

/** Reads no further than it is asked to, so that a header over a limit is refused before its data fills the memory. */
export class NumberReader {
  private readonly values: number[] = [];
  private readonly lines: number[] = [];
  private rowsRead = 0;
  private failure: Reading<never> | undefined;

  constructor(
    private readonly rows: Iterator<string>,
    private readonly firstLine: number,
    private readonly part: string,
    private readonly decimalCommas: boolean,
  ) {}

  /** Whole lines from the first, with more than `count` numbers if there are so many. */
  past(count: number): Reading<Numbers> {
    const { values, lines, firstLine } = this;
    while (values.length <= count && !this.failure) {
      const row = this.rows.next();
      if (row.done) break;
      this.failure = this.add(row.value, firstLine + this.rowsRead++);
    }
    return this.failure ?? E.right({ values, lines, lastLine: lines.at(-1) ?? firstLine });
  }

  private add(row: string, line: number): Reading<never> | undefined {
    for (const word of wordsOf(row)) {
      const spelled = this.decimalCommas ? word.replace(',', '.') : word;
      if (!DECIMAL.test(spelled)) return fault(line, spellingFault(word, this.part));
      const value = Number(spelled);
      if (Math.abs(value) > LARGEST_NUMBER) return fault(line, `${show(word)} is too large; the limit is ±1e100`);
      this.values.push(value);
      this.lines.push(line);
    }
    return undefined;
  }
}

export function wordsOf(row: string): string[] {
  return row === '' ? [] : row.split(/\s+/);
}

/** Only if no number has a point, and some comma cannot be a thousands separator. */
export function hasDecimalCommas(rows: Iterable<string>): boolean {
  const isProof = (word: string): boolean => WITH_COMMA.test(word) && !MAYBE_THOUSANDS.test(word);
  let isProven = false;
  for (const row of rows) {
    if (row.includes('.')) return false;
    isProven ||= row.includes(',') && wordsOf(row).some(isProof);
  }
  return isProven;
}

function spellingFault(word: string, part: string): string {
  if (WITH_COMMA.test(word)) {
    return `the comma in ${show(word)} is ambiguous; write decimals with a point, and no thousands separator`;
  }
  const advice = /[,;]/.test(word) ? '; separate numbers by spaces' : '';
  return `expected a finite number in ${part}, got ${show(word)}${advice}`;
}
