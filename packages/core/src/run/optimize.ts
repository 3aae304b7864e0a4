import type { Context } from '../context.js';
import { OptionError } from '../errors.js';
import { planSearch } from '../ledger/setup.js';
import { assertContext } from '../members.js';
import { parseOptions } from '../options.js';
import { parseSnapshot } from '../storage/snapshot.js';
import { outsourcingOf } from '../workers/remote.js';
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
  const module = outsourcingOf<Solution>(context, parsed)?.identity;
  const store = parsed.checkpoint?.open();
  if (store?.saved === undefined)
    return new Run<Solution>(context, parsed, planSearch<Solution>(context, parsed, module), store);
  try {
    return new Run<Solution>(
      context,
      parsed,
      planSearch<Solution>(context, { ...parsed, snapshot: parseSnapshot(store.saved) }, module),
      store,
    );
  } catch (error) {
    const isRefusal = error instanceof OptionError && error.option === 'snapshot';
    throw isRefusal ? new OptionError('checkpoint', `${store.name} ${error.problem}`) : error;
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
