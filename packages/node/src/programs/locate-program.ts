import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { OptionError, show } from '@beeyard/core';

/** Throws unless the system would find this program. Windows has other rules, and is left to say so at the first call. */
export function checkProgram(program: string): void {
  if (process.platform === 'win32') return;
  const isPath = program.includes('/');
  const folders = (process.env.PATH ?? '/usr/bin:/bin').split(delimiter);
  const places = isPath ? [program] : folders.map((folder) => join(folder, program));
  if (places.some((place) => isFile(place, constants.X_OK))) return;
  throw new OptionError('command', `cannot start ${show(program)}: ${whyNot(program, isPath)}`);
}

function whyNot(program: string, isPath: boolean): string {
  if (isFile(program, constants.X_OK)) return `it is not on the PATH; for the file in this folder, write ./${program}`;
  if (isFile(program, constants.F_OK)) return 'it is not executable; use chmod +x, or put its interpreter before it';
  if (/\s/.test(program)) return 'there is no such program; no shell splits the command, so give each word by itself';
  return isPath ? 'there is no such file' : 'there is no such program on the PATH';
}

function isFile(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
