import { FileError, FORMULA, show } from '@beeyard/core';
import type { Parameter, TuningSpace } from '@beeyard/tuning';
import { readText } from '../read-text.js';
import type { Values } from './space-file.js';
import { columnOf } from './trials-file.js';

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface KnownTrials {
  readonly known: readonly { readonly solution: Values; readonly fitness: number }[];
  /** The lines of trials that do not lie in the space, which may have been narrowed since. */
  readonly outside: readonly number[];
}

/** The trials with a score in a CSV that has a column for each parameter and one named score, as `--trials` writes. */
export async function readKnown(file: string, space: TuningSpace, codePage?: string): Promise<KnownTrials> {
  const parameters = Object.entries(space);
  const names = Object.keys(space);
  const columns = [...names, columnOf('score', names)];
  const { rows, separator } = await readColumns(file, await readText(file, codePage), columns);
  const known: KnownTrials['known'][number][] = [];
  const outside: number[] = [];
  for (const { line, cells } of rows) {
    const numberAt = (column: number): number => {
      const value = numberOf(cells[column], separator);
      if (!Number.isNaN(value)) return value;
      throw new FileError(file, line, `${columns[column]} must be a number such as 0.25, got ${show(cells[column])}`);
    };
    if (/^(nan)?$/i.test(cells[names.length].trim())) continue;
    const values = parameters.map(([, block], column) =>
      'values' in block ? itemOf(block, cells[column], separator) : numberAt(column),
    );
    const solution = Object.fromEntries(names.map((name, column) => [name, values[column]]));
    if (parameters.some(([name, block]) => block.fault(solution[name], name))) outside.push(line);
    else known.push({ solution, fitness: numberAt(names.length) });
  }
  if (known.length === 0) throw new FileError(file, undefined, 'has no trial with a score that lies in this space');
  return { known, outside };
}

/** The rows under the header, with the cells of these columns only. The separator is the one that reveals the header. */
async function readColumns(
  file: string,
  text: string,
  columns: readonly string[],
): Promise<{ rows: Row[]; separator: string }> {
  const { default: Papa } = await import('papaparse');
  const plain = text.replace(/\r\n?/g, '\n');
  for (const separator of [',', ';', '\t']) {
    const { data, errors } = Papa.parse<string[]>(plain, { delimiter: separator, newline: '\n' });
    const top = data.findIndex((cells) => columns.every((name) => placeOf(name, cells) >= 0));
    if (top < 0) continue;
    const places = columns.map((name) => placeOf(name, data[top]));
    let next = 1;
    const rows = data.map((cells) => {
      const line = next;
      next += cells.join('').split('\n').length;
      return { line, cells: places.map((place) => cells[place] ?? '') };
    });
    if (errors.length > 0) throw new FileError(file, rows[errors[0].row ?? 0]?.line, 'a quoted field is not closed');
    const wide = data.findIndex((cells, row) => row > top && cells.slice(data[top].length).join('').trim() !== '');
    if (wide >= 0) throw new FileError(file, rows[wide].line, 'the row has more cells than the header');
    return { rows: rows.slice(top + 1), separator };
  }
  throw new FileError(file, undefined, `must be CSV whose header has ${columns.join(', ')}`);
}

/** The place of a text, or else of one that differs only in letter case and in the spaces round it. */
function placeOf(text: string, texts: readonly string[]): number {
  const loose = (word: string): string => word.trim().toLowerCase();
  return texts.includes(text) ? texts.indexOf(text) : texts.findIndex((other) => loose(other) === loose(text));
}

function itemOf({ values }: Extract<Parameter, { values: unknown }>, cell: string, separator: string): unknown {
  const text = FORMULA.test(cell) ? cell.replace(/^'/, '') : cell;
  const place = placeOf(text, values.map(String));
  return place >= 0 ? values[place] : numberOf(text, separator);
}

/** A decimal comma comes only with another separator. */
function numberOf(cell: string, separator: string): number {
  const text = separator === ',' ? cell : cell.replace(',', '.');
  return text.trim() === '' ? NaN : Number(text.replace('−', '-').replace(/inf$/, 'Infinity'));
}
