import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The build puts this code beside the entry, in dist/. */
export function entryFile(): string {
  // A user's CommonJS bundle has no URL of its own.
  const file = import.meta.url && fileURLToPath(new URL('./thread-entry.js', import.meta.url));
  if (file && existsSync(file)) return file;
  throw new Error("beeyard's thread-entry.js is missing: if you use a bundler, mark beeyard as external");
}

const LOADER_FLAG = /^(--import|--require|-r|--loader|--experimental-loader|--conditions|-C)(=|$)/;

/**
 * Nothing, so that a thread inherits the process's flags, unless the program came as text: a thread's is a file.
 * Then only those that say how modules load are passed on, because Node refuses many others in an explicit list.
 */
export function threadFlags(flags: readonly string[]): string[] | undefined {
  if (!flags.some((flag) => /^(--input-type|--eval|--print|-e|-p|-pe)(=|$)/.test(flag))) return undefined;
  return flags.flatMap((flag, index) => {
    if (!LOADER_FLAG.test(flag)) return [];
    return flag.includes('=') ? [flag] : [flag, flags[index + 1]];
  });
}
