import type { Context } from '../context.js';
import { OptionError } from '../errors.js';
import { setUpSearch } from '../ledger/setup.js';
import { assertContext } from '../members.js';
import { parseOptions } from '../options.js';
import { parseSnapshot } from '../storage/snapshot.js';
import { remoteOf } from '../workers/remote.js';
import type { Result } from './observer.js';
import { Run } from './run.js';
import { type RunOptions, runOptionsShape } from './run-options.js';

/** A run that has not started. It can be advanced in stretches, read while it goes, and saved. */
export function createRun<Solution, Memory = unknown>(
  context: Context<Solution, Memory>,
  options: NoInfer<RunOptions<Solution>> = {},
): Run<Solution> {
  assertContext(context);
  const parsed = parseOptions(runOptionsShape<Solution>(), options);
  const module = remoteOf<Solution>(context, parsed)?.evaluator.identity;
  const store = parsed.checkpoint?.open();
  try {
    const snapshot = store?.saved === undefined ? parsed.snapshot : parseSnapshot(store.saved);
    return new Run<Solution>(context, parsed, setUpSearch<Solution>(context, { ...parsed, snapshot }, module), store);
  } catch (error) {
    const isStoresFault = store?.saved !== undefined && error instanceof OptionError && error.option === 'snapshot';
    throw isStoresFault ? new OptionError('checkpoint', `${store.name} ${error.problem}`) : error;
  }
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
