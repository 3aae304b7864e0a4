import { messageOf, OptionError } from '@beeyard/core';
import { printable } from '../output.js';
import { OutputFile } from '../records/output-file.js';

export const LEVELS = ['debug', 'info', 'warn', 'error', 'off'] as const;
export type Level = (typeof LEVELS)[number];

export interface LogFlags {
  readonly logLevel?: Level;
  readonly logFile?: string;
  readonly logFileLevel?: Level;
}

/** Lines for standard error and for a file, each from its own level up. The file is only ever added to. */
export class Log {
  private constructor(
    private readonly shownFrom: Level,
    private readonly filedFrom: Level,
    private file: OutputFile | undefined,
  ) {}

  static async open({ logLevel, logFile, logFileLevel }: LogFlags): Promise<Log> {
    if (logFileLevel && logFile === undefined) throw new OptionError('--log-file-level', 'needs --log-file');
    const file = logFile === undefined ? undefined : await OutputFile.check('--log-file', logFile);
    return new Log(logLevel ?? 'warn', file ? (logFileLevel ?? logLevel ?? 'info') : 'off', file);
  }

  hears(level: Level): boolean {
    return reaches(level, this.shownFrom) || reaches(level, this.filedFrom);
  }

  /** Lines after the first are indented. */
  write(level: Level, text: string): void {
    // On a terminal, the progress bar may be in the way.
    if (reaches(level, this.shownFrom))
      process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}beeyard: ${indented(text)}\n`);
    this.keep(level, text);
  }

  /** For what the terminal shows anyway. */
  keep(level: Level, text: string): void {
    const { file } = this;
    if (!file || !reaches(level, this.filedFrom)) return;
    try {
      file.append(`${new Date().toISOString()} ${level.toUpperCase()} ${indented(text)}\n`);
    } catch (error) {
      this.file = undefined;
      this.write('error', `${messageOf(error)}; the run goes on without its log`);
    }
  }
}

function reaches(level: Level, least: Level): boolean {
  return LEVELS.indexOf(level) >= LEVELS.indexOf(least);
}

function indented(text: string): string {
  return printable(text.replaceAll('\t', '  ')).replaceAll('\n', '\n    ');
}
