import type { Context } from '@beeyard/core';

/** Drawn before the first look at the whole space, as a colony's start is. */
const FIRST_DRAWS = 10;

/** Starts as `context` does, and then draws every solution anew by the `make` of `anywhere`. It learns nothing. */
export function randomSearch(context: Context<unknown>, anywhere: Context<unknown>): Context<unknown> {
  const { memory } = context;
  return {
    ...context,
    explore: (_field, _index, rng, remembered) => anywhere.make(rng, remembered),
    memory: memory && { create: (colony) => memory.create(colony), learn: () => {} },
    portfolio: undefined,
    settings: { sources: FIRST_DRAWS, onlookers: 0, abandonAfter: Infinity },
  };
}
