import { type Context, OptionError } from '@beeyard/core';

export type FoldOrder = object;

export function foldContextOf(_: FoldOrder): Context<unknown> {
  throw new OptionError('fold', 'is not a command of this release');
}
