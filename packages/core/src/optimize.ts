import type { Context } from './context.js';
import { assertContext } from './members.js';
import type { Result } from './observer.js';
import { parseOptions } from './options.js';
import { Run } from './run.js';
import { type RunOptions, runOptionsShape } from './run-options.js';

/** A run that has not started. It can be advanced in stretches, read while it goes, and saved. */
export function createRun<Solution, Memory = unknown>(
  context: Context<Solution, Memory>,
  options: NoInfer<RunOptions<Solution>> = {},
): Run<Solution> {
  assertContext(context);
  return new Run<Solution>(context, parseOptions(runOptionsShape<Solution>(), options));
}

/** Searches the context's space until a limit is reached. The event loop keeps running meanwhile. */
export async function optimize<Solution, Memory = unknown>(
  context: Context<Solution, Memory>,
  options?: NoInfer<RunOptions<Solution>>,
): Promise<Result<Solution>> {
  return createRun(context, options).advance();
}

/** `optimize` for an objective that returns no promise. It gives the same result. */
export function optimizeSync<Solution, Memory = unknown>(
  context: Context<Solution, Memory>,
  options?: NoInfer<RunOptions<Solution>>,
): Result<Solution> {
  return createRun(context, options).advanceSync();
}
