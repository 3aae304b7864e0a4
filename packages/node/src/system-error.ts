import { getSystemErrorMap } from 'node:util';
import { messageOf } from '@beeyard/core';

/** Such as `'ENOENT'`, or empty. */
export function codeOf(error: unknown): string {
  return String(Object(error).code ?? '');
}

/** Such as "permission denied", without the call and the path that Node adds. */
export function reasonOf(error: unknown): string {
  return getSystemErrorMap().get(Object(error).errno)?.[1] ?? messageOf(error);
}
