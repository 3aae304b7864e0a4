import { FileError, messageOf } from '@beeyard/core';

const PROBLEMS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'is a folder, not a file',
  EACCES: 'permission denied',
};

/** An error of the file system, in plain words. */
export function fileProblem(file: string, error: unknown): FileError {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return new FileError(file, undefined, PROBLEMS[code] ?? messageOf(error));
}
