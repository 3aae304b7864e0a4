import {
  type Goal,
  OptionError,
  oneOf,
  optimize,
  parseOptions,
  type Result,
  type RunOptions,
  runOptionsShape,
  show,
} from '@beeyard/core';
import * as z from 'zod';
import type { Bounds } from './box.js';
import { type VectorObjective, vectorContext } from './vector-context.js';

export interface MinimizeOptions extends RunOptions<number[]> {
  readonly bounds: Bounds;
  /** `'abc'` is the classic colony, with all its settings. `'auto'`, the default, chooses its own. */
  readonly method?: 'auto' | 'abc';
}

const COLONY_SETTINGS = [
  'sources',
  'batchSize',
  'onlookers',
  'abandonAfter',
  'selection',
  'acceptance',
  'restarts',
] as const;

/** The point within the bounds where the objective is least. */
export function minimize(objective: VectorObjective, options: MinimizeOptions): Promise<Result<number[]>> {
  return searchBox(objective, options, 'minimize');
}

/** The point within the bounds where the objective is greatest. */
export function maximize(objective: VectorObjective, options: MinimizeOptions): Promise<Result<number[]>> {
  return searchBox(objective, options, 'maximize');
}

async function searchBox(cost: VectorObjective, options: MinimizeOptions, goal: Goal): Promise<Result<number[]>> {
  if (typeof cost !== 'function') throw new OptionError('objective', `must be a function, got ${show(cost)}`);
  const { bounds, method, ...runOptions } = parseOptions(
    {
      ...runOptionsShape<number[]>(),
      bounds: z.custom<Bounds>().default([]),
      method: oneOf('auto', 'abc').default('auto'),
    },
    options ?? {},
  );
  const setting = COLONY_SETTINGS.find((name) => runOptions[name] !== undefined);
  if (method === 'auto' && setting)
    throw new OptionError(setting, "needs the method 'abc': 'auto' sets up its own colonies");
  return optimize(vectorContext({ bounds, cost, goal }), runOptions);
}
