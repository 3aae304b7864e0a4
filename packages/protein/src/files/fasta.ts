import { FileError, OptionError, parseOptions, wholeNumber } from '@beeyard/core';
import * as z from 'zod';
import { type Letters, lettersSchema, readSequence, type Sequence } from '../sequence.js';

export interface FastaOptions {
  /** Names the file in errors. */
  readonly file?: string;
  /** Which record of several, from 1. */
  readonly entry?: number;
  readonly letters?: Letters;
}

export interface FastaRecord extends Sequence {
  /** The header line, without its `>`. */
  readonly name?: string;
}

interface Entry {
  readonly name?: string;
  /** The line of `lines[0]`, from 1. */
  readonly firstLine: number;
  readonly lines: string[];
}

/** Reads one record of a FASTA file, or a file that holds a bare sequence. */
export function parseFasta(text: string, options: FastaOptions = {}): FastaRecord {
  const { file, entry, letters } = parseOptions(
    { file: z.string().describe('text').default('FASTA'), entry: wholeNumber(1).optional(), letters: lettersSchema },
    options,
  );
  const entries = entriesOf(text, file);
  if (entries.length > 1 && entry === undefined)
    throw new OptionError('entry', `must say which of the ${entries.length} records of ${file} to fold, from 1`);
  if (entry !== undefined && entry > entries.length)
    throw new OptionError('entry', `must be at most ${entries.length}, the number of records in ${file}, got ${entry}`);

  const { name, firstLine, lines } = entries[(entry ?? 1) - 1];
  // A star stands for the stop codon.
  const body = lines.join('\n').trimEnd().replace(/\*$/, '');
  const blame = (offset: number, problem: string): FileError => {
    const line = body === '' ? Math.max(1, firstLine - 1) : firstLine + body.slice(0, offset).split('\n').length - 1;
    return new FileError(file, line, `the sequence ${problem}`);
  };
  return { ...readSequence(body, letters, blame), ...(name && { name }) };
}

function entriesOf(text: string, file: string): Entry[] {
  const bare: Entry = { firstLine: 1, lines: [] };
  const headed: Entry[] = [];
  for (const [index, untrimmed] of text.split(/\r\n?|\n/).entries()) {
    const line = untrimmed.trim();
    if (line.startsWith('>')) headed.push({ name: line.slice(1).trim(), firstLine: index + 2, lines: [] });
    else (headed.at(-1) ?? bare).lines.push(/^[;#]/.test(line) ? '' : line);
  }
  if (headed.length === 0) return [bare];
  const stray = bare.lines.findIndex(Boolean);
  if (stray >= 0)
    throw new FileError(file, stray + 1, 'has text above the first ">" header; remove it, or put ";" before it');
  return headed;
}
