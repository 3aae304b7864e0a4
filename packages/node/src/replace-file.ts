import { closeSync, fsyncSync, openSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf } from './system-error.js';

/** Windows and some network file systems cannot flush a folder. */
const CANNOT_FLUSH = ['EINVAL', 'EISDIR', 'ENOTSUP', 'EPERM', 'EACCES'];

/** After a kill or a power cut, the file holds the old text or the new. It keeps its permissions. */
export function replaceFile(file: string, text: string, draft: string): void {
  const mode = statSync(file, { throwIfNoEntry: false })?.mode;
  flush(openSync(draft, 'w', mode), text);
  renameSync(draft, file);
  try {
    flush(openSync(dirname(file), 'r'));
  } catch (error) {
    if (!CANNOT_FLUSH.includes(codeOf(error))) throw error;
  }
}

function flush(descriptor: number, text?: string): void {
  try {
    if (text !== undefined) writeFileSync(descriptor, text);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
