import { getSystemErrorMap } from 'node:util';
import { messageOf } from '@beeyard/core';

/** Where the system's own words would puzzle a user. */
const PLAINER: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'is a folder, not a file',
};

/** Such as `'ENOENT'`, or empty. */
export function codeOf(error: unknown): string {
  return String(Object(error).code ?? '');
}

/** Such as "permission denied", without the call and the path that Node adds. */
export function reasonOf(error: unknown): string {
  return PLAINER[codeOf(error)] ?? getSystemErrorMap().get(Object(error).errno)?.[1] ?? messageOf(error);
}
