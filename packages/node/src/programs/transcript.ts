import type { Readable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';

/** In characters. A longer line loses its beginning, so that memory is bounded. */
const LONGEST_LINE = 2 ** 20;
const TAIL_CHARACTERS = 2000;
const TAIL_LINES = 10;

/** Reads one output of a program as plain lines, and keeps only its end. */
export class Transcript {
  private unfinished = '';
  private recent = '';

  /** `onLines` gets one or more whole lines at a time, without colours and with \n for every kind of line end. */
  constructor(
    stream: Readable | null,
    private readonly onLines: (lines: string) => void,
  ) {
    stream?.setEncoding('utf8').on('data', (chunk: string) => this.take(chunk));
  }

  /** The last line need not have an end. */
  finish(): void {
    if (this.unfinished !== '') this.take('\n');
  }

  /** The last few lines that are not empty, since the tail was last taken. */
  takeTail(): string {
    const text = (this.recent + stripVTControlCharacters(this.unfinished.slice(-TAIL_CHARACTERS))).trimEnd();
    this.recent = '';
    const lines = text.slice(-TAIL_CHARACTERS).split('\n');
    return lines
      .filter((line) => line.trim() !== '')
      .slice(-TAIL_LINES)
      .join('\n');
  }

  private take(chunk: string): void {
    // A progress bar goes back by a carriage return or by backspaces.
    const text = chunk.replace(/[\r\b]+/g, '\n');
    const end = text.lastIndexOf('\n') + 1;
    const lines = end > 0 ? stripVTControlCharacters(this.unfinished + text.slice(0, end)) : '';
    this.unfinished = (end > 0 ? '' : this.unfinished) + text.slice(end);
    if (this.unfinished.length > 2 * LONGEST_LINE) this.unfinished = `…${this.unfinished.slice(-LONGEST_LINE)}`;
    if (lines === '') return;
    this.recent = (this.recent + lines).slice(-TAIL_CHARACTERS);
    this.onLines(lines);
  }
}
