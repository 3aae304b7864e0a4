import { show } from '@beeyard/core';
import * as E from 'fp-ts/lib/Either.js';
import Papa from 'papaparse';
import { fault, type Reading } from '../reading.js';

/** A row that is not empty. Empty cells at its end are dropped. */
export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** CSV text whose separator is known. */
export interface Table {
  readonly separator: string;
  /** The first rows, which are enough to tell what the file holds. */
  readonly top: readonly Row[];
  /** Stops one row past `most`, so that a file over a limit is not read to its end. */
  rows(most: number): Reading<Row[]>;
}

/** What is done to each cell. */
type Tidy = (cell: string) => string;

/** Commas come last, since they also occur in the numbers and names of the other two. */
const SEPARATORS = ['\t', ';', ','];
/** A header is looked for this far down. */
export const TOP_ROWS = 50;

/** The separator is the one that a `sep=` line names, or that reveals a header, or that splits most rows. */
export function openTable(text: string, isHeader: (row: Row) => boolean, tidy: Tidy = (cell) => cell.trim()): Table {
  const plain = withOneLineEnd(text.replace(/^\uFEFF/, ''));
  const stated = /^"?sep=([^"\r\n])[^\r\n]*/i.exec(plain);
  if (stated) return tableOf(plain.slice(stated[0].length), stated[1], tidy);
  const tables = SEPARATORS.map((separator) => tableOf(plain, separator, tidy));
  return tables.find(({ top }) => top.some(isHeader)) ?? tables.find(isSplit) ?? tableOf(plain, ',', tidy);
}

export function isSplit({ top }: Table): boolean {
  return 2 * top.filter(({ cells }) => cells.length > 1).length > top.length;
}

export function bodyUnder(header: Row, table: Table, most: number): Reading<Row[]> {
  return E.flatMap(table.rows(most + TOP_ROWS), (rows) => {
    const body = rows.filter(({ line }) => line > header.line);
    // A separator within a cell moves the cells after it, which would then be read as another column's.
    const long = body.find(({ cells }) => cells.length > header.cells.length);
    if (!long) return E.right(body);
    const fix = `put quotes round a cell that holds ${show(table.separator)}, or give every column a header`;
    return fault(long.line, `this row has ${long.cells.length} cells and the header ${header.cells.length}; ${fix}`);
  });
}

function tableOf(text: string, separator: string, tidy: Tidy): Table {
  return {
    separator,
    top: split(text, separator, TOP_ROWS, tidy).rows,
    rows: (most) => {
      const { rows, brokenLine } = split(text, separator, most + 1, tidy);
      if (brokenLine === undefined) return E.right(rows);
      return fault(brokenLine, 'a quoted field is not closed; end it with ", and write a quote inside it as ""');
    },
  };
}

function split(text: string, delimiter: string, most: number, tidy: Tidy): { rows: Row[]; brokenLine?: number } {
  const rows: Row[] = [];
  let line = 1;
  let brokenLine: number | undefined;
  Papa.parse<string[]>(withoutSpaceBeforeQuotes(text, delimiter), {
    delimiter,
    newline: text.includes('\r') ? '\r\n' : '\n',
    // The fast mode would split the whole text for the sake of a few rows.
    fastMode: false,
    step: ({ data, errors }, parser) => {
      if (errors.length > 0) brokenLine ??= line;
      const cells = data.map((cell) => tidy(cell.includes('\r') ? cell.replaceAll('\r', '') : cell));
      while (cells.at(-1)?.trim() === '') cells.pop();
      if (cells.length > 0) rows.push({ line, cells });
      for (const cell of data) if (cell.includes('\n')) line += cell.split('\n').length - 1;
      line++;
      if (rows.length === most) parser.abort();
    },
  });
  return { rows, brokenLine };
}

/** Either LF or CRLF throughout. Only a text that has neither is copied, since a large one may be over a limit. */
function withOneLineEnd(text: string): string {
  return text.includes('\r') && /\r(?!\n)|(?<!\r)\n/.test(text) ? text.replace(/\r\n?/g, '\n') : text;
}

/** People type `a, "b, c"`, where the parser would take the quotes for part of the text. */
function withoutSpaceBeforeQuotes(text: string, separator: string): string {
  if (!text.includes(' "') || !SEPARATORS.includes(separator)) return text;
  return text.replace(new RegExp(`(^|${separator}) *("[^"]*(?:""[^"]*)*")`, 'gm'), '$1$2');
}
