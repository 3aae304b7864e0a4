/** A worker's side of islands and runs, which it is handed a slice at a time. */
import type { Context } from '../context.js';
import { isNoValidValue } from '../errors.js';
import { remoteTurnSchema } from '../ledger/remote-turn.js';
import { setUpIsland } from '../ledger/setup.js';
import { createRun } from '../run/optimize.js';
import { Run } from '../run/run.js';
import type { RunReply } from '../runs/remote-runs.js';
import { openLog } from '../runs/run-log.js';
import { schemasFor } from '../storage/schemas.js';
import type { RunJob, TurnJob } from './crew.js';
import { FAILED_SLICE } from './remote-islands.js';

/** Gives a `RemoteTurn` as it is saved. */
export async function takeTurn(context: Context<unknown>, job: TurnJob): Promise<unknown> {
  const { onError, ...settings } = job.options;
  const schemas = schemasFor(context.encoding);
  const setup = setUpIsland(context, settings, job.island);
  const run: Run<unknown> = new Run(
    context,
    { onError, onEvaluation: stopAfter(job.seconds, () => run.stop()) },
    setup,
  );
  try {
    await run.advance({ maxEvaluations: job.trials }).catch(unlessNothingValid);
  } catch {
    return FAILED_SLICE;
  }
  const { ledger } = setup;
  return remoteTurnSchema(schemas).encode({ ...ledger, island: ledger.search.save(schemas) });
}

export async function continueRun(
  context: Context<unknown>,
  { options, snapshot, seconds }: RunJob,
): Promise<RunReply> {
  let isPaused = false;
  const pause = (): void => {
    isPaused = true;
    run.stop();
  };
  const { log, observer } = openLog(context, options, pause);
  const onEvaluation = stopAfter(seconds, pause);
  const run: Run<unknown> = createRun(context, { ...options, ...observer, snapshot, onEvaluation });
  const result = await run.advance().catch((error: unknown) => {
    if (isPaused) return unlessNothingValid(error);
    throw error;
  });
  return { snapshot: run.snapshot(), stoppedBy: result?.stoppedBy ?? 'stop', log };
}

/** A slice ends just after an evaluation, so that no answer is lost however long one takes. */
function stopAfter(seconds: number, stop: () => void): () => void {
  const end = performance.now() + 1000 * seconds;
  return () => {
    if (performance.now() >= end) stop();
  };
}

/** A slice without a valid value is no failure of the whole. */
function unlessNothingValid(error: unknown): undefined {
  if (!isNoValidValue(error)) throw error;
}
