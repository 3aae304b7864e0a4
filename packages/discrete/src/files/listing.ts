import { withCommas } from '@beeyard/core';
import * as E from 'fp-ts/lib/Either.js';
import { DECIMAL, type Numbers, readNumbers, wordsOf } from './numbers.js';
import { checkText, fault, type Reading, rowsOf, valueOrThrow } from './reading.js';

/** A file of bare numbers, as QAPLIB's and OR-Library's are, read from front to back. Captions are passed over. */
export class Listing {
  private at = 0;
  private whole: Reading<Numbers> | undefined;

  private constructor(
    private readonly rows: readonly string[],
    /** The first line of numbers. It is read alone, so that a size over a limit is refused before the rest is read. */
    readonly head: Numbers,
  ) {}

  static of(text: string): Reading<Listing> {
    const rows = withoutCaptions(rowsOf(text));
    const first = rows.findIndex(Boolean);
    if (first < 0) return fault(undefined, 'the file has no line of numbers');
    return E.map((head: Numbers) => new Listing(rows, head))(readNumbers([rows[first]], first + 1, 'the header'));
  }

  /** How many numbers each of the first lines has. */
  widths(lines: number): number[] {
    return this.rows
      .filter(Boolean)
      .slice(0, lines)
      .map((row) => wordsOf(row).length);
  }

  rewound(): Listing {
    this.at = 0;
    return this;
  }

  get ended(): boolean {
    const numbers = this.numbers();
    return E.isRight(numbers) && this.at === numbers.right.values.length;
  }

  /** The rest of the line. */
  line(): Reading<Numbers> {
    if (this.at === 0) {
      this.at = this.head.values.length;
      return E.right(this.head);
    }
    return E.flatMap(this.numbers(), ({ lines }) => this.take(Math.max(1, widthAt(lines, this.at)), 'the next header'));
  }

  /** The next numbers, whatever the line breaks. */
  take(count: number, what: string): Reading<Numbers> {
    return E.flatMap(this.numbers(), ({ values, lines, lastLine }) => {
      const [start, end] = [this.at, this.at + count];
      if (end > values.length) {
        const found = `${withCommas(values.length - start)} of the ${withCommas(count)} numbers`;
        return fault(lastLine, `the file ends after ${found} of ${what}`);
      }
      this.at = end;
      return E.right({ values: values.slice(start, end), lines: lines.slice(start, end), lastLine: lines[end - 1] });
    });
  }

  /** The next `count` rows of `width` numbers. They may be wrapped, but end with a line. */
  table(count: number, width: number, what: string): Reading<Numbers> {
    return E.flatMap(this.numbers(), ({ lines }) => {
      const end = this.at + count * width;
      if (end <= lines.length && lines[end] !== lines[end - 1]) return this.take(count * width, what);
      for (let at = this.at; at < Math.min(end, lines.length); at += width) {
        const found = widthAt(lines, at);
        if (found === width) continue;
        // Where rows are wrapped, a line's length says nothing.
        if (at === this.at && widthAt(lines, at + found) !== width) break;
        return fault(lines[at], `expected ${width} numbers in this row of ${what}, got ${found}`);
      }
      return end > lines.length ? this.take(count * width, what) : fault(lines[end], `too many numbers for ${what}`);
    });
  }

  /** `value`, if no number is left. */
  close<Value>(value: Value, what: string): Reading<Value> {
    return E.flatMap(this.numbers(), ({ lines }) =>
      this.ended ? E.right(value) : fault(lines[this.at], `numbers follow ${what}; check the sizes in the header`),
    );
  }

  private numbers(): Reading<Numbers> {
    this.whole ??= readNumbers(this.rows, 1, 'the data');
    return this.whole;
  }
}

export function parseListing<Value>(text: string, fileName: string, read: (listing: Listing) => Reading<Value>): Value {
  checkText(text, fileName);
  return valueOrThrow(E.flatMap(Listing.of(text), read), fileName);
}

export function notNegative(numbers: Numbers, what: string): Reading<Numbers> {
  const at = numbers.values.findIndex((value) => value < 0);
  return at < 0 ? E.right(numbers) : fault(numbers.lines[at], `${what} cannot be negative, got ${numbers.values[at]}`);
}

export function inRows(values: readonly number[], width: number): number[][] {
  return Array.from({ length: values.length / width }, (_, row) => values.slice(row * width, (row + 1) * width));
}

function widthAt(lines: readonly number[], start: number): number {
  let end = start;
  while (end < lines.length && lines[end] === lines[start]) end++;
  return end - start;
}

/** Above the numbers, any line with a word is a title. Among them, a mistyped number must not pass for a caption. */
function withoutCaptions(rows: readonly string[]): string[] {
  let begun = false;
  return rows.map((row) => {
    if (!/\d/.test(row) || (/\p{L}{2}/u.test(row) && (!begun || isMostlyWords(row)))) return '';
    begun = true;
    return row;
  });
}

function isMostlyWords(row: string): boolean {
  const words = wordsOf(row);
  return /^(#|instance\b)/i.test(row) || 2 * words.filter((word) => DECIMAL.test(word)).length < words.length;
}
