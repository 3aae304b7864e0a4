import { FileError, OptionError, show } from '@beeyard/core';
import * as E from 'fp-ts/lib/Either.js';

/** Lines count from 1. A fault of the whole file has none. */
export interface Fault {
  readonly line: number | undefined;
  readonly problem: string;
}

/** What a reader gives: a value, or the first fault in its way. */
export type Reading<Value> = E.Either<Fault, Value>;

export function fault(line: number | undefined, problem: string): Reading<never> {
  return E.left({ line, problem });
}

/** The edge at which a fault becomes the error that users meet. */
export function valueOrThrow<Value>(reading: Reading<Value>, fileName: string): Value {
  if (E.isLeft(reading)) throw new FileError(fileName, reading.left.line, reading.left.problem);
  return reading.right;
}

/** Bytes in place of text are an easy slip in JavaScript: `readFileSync` without an encoding. */
export function checkText(text: unknown): void {
  if (typeof text === 'string') return;
  throw new OptionError('text', `must be a string, as from readFileSync(file, 'utf8'), got ${show(text)}`);
}
