import * as z from 'zod';
import { bestFirst, type Goal, goalOf } from '../candidate.js';
import type { Context } from '../context.js';
import { RunError } from '../errors.js';
import { assertContext } from '../members.js';
import { callback, parseOptions, wholeNumber } from '../options.js';
import { joinObservers, type Observer, type Result, type StopReason } from '../run/observer.js';
import { createRun } from '../run/optimize.js';
import { type RunOptions, runOptionsShape } from '../run/run-options.js';
import { parseSnapshot, type Snapshot } from '../storage/snapshot.js';
import { messageOf } from '../text/show.js';
import { type Shift, sliceAfter } from '../workers/crew.js';
import { travelling } from '../workers/remote-islands.js';
import { hooksToLog, LogReader } from './run-log.js';
import { RunsBook } from './runs-book.js';

export interface RunsOptions<Solution> extends Omit<RunOptions<Solution>, 'snapshot'> {
  /** How many. Their seeds are `seed`, `seed + 1` and so on, and each has the limits to itself. */
  readonly runs: number;
  /** Called as each run ends, in any order. `index` counts from 0. */
  readonly onRun?: (result: Result<Solution>, index: number) => void;
  /** Gives the observer of one run. A run that works elsewhere is heard of a slice at a time, without `onEvaluation`. */
  readonly observe?: (index: number) => Observer<Solution>;
}

export interface Runs<Solution> {
  /** In the order of their seeds. After the signal, only those that have a result. */
  readonly runs: readonly Result<Solution>[];
  readonly best: Result<Solution>;
  /** Of the runs' fitness. `feasible` counts the runs that are. */
  readonly summary: Readonly<Record<'best' | 'median' | 'worst' | 'mean' | 'deviation' | 'feasible', number>>;
}

export interface RunReply {
  readonly snapshot: Snapshot;
  readonly stoppedBy: StopReason;
  /** What the slice has to tell its observer. */
  readonly log?: unknown;
}

const MOST_RUNS = 10_000;
/** These stay with the caller. A worker gets the rest; a warm start reaches it in the first snapshot. */
const LOCAL = ['signal', 'checkpoint', 'recipe', 'initial', 'known', 'evaluator'];

/** Independent runs of one context. With `recipe` they are spread over its workers, and give the same results. */
export async function optimizeRuns<Solution, Memory = unknown>(
  context: Context<Solution, Memory>,
  options: NoInfer<RunsOptions<Solution>>,
): Promise<Runs<Solution>> {
  assertContext(context);
  const { snapshot: _, ...shape } = runOptionsShape<Solution>();
  const extras = {
    runs: wholeNumber(1, MOST_RUNS),
    onRun: callback<RunsOptions<Solution>['onRun']>().optional(),
    observe: callback<RunsOptions<Solution>['observe']>().optional(),
  };
  const { runs, onRun, observe, checkpoint, ...common } = parseOptions({ ...shape, ...extras }, options);
  const book = new RunsBook(checkpoint, common.seed, runs);
  const optionsOf = (index: number): RunOptions<Solution> => ({
    ...common,
    seed: book.seed + index,
    checkpoint: book.pageOf(index),
  });
  const results: Result<Solution>[] = [];
  const keep = (index: number, result: Result<Solution> | undefined): void => {
    if (!result) return;
    results[index] = result;
    onRun?.(result, index);
  };

  book.lock();
  try {
    // A time-out has to see each call, so then the runs stay here and their evaluations travel.
    if (common.recipe && !common.timeoutSeconds) await spread<Solution>(context, runs, optionsOf, keep, observe);
    else
      for (let index = 0; index < runs && !common.signal?.aborted; index++) {
        const observer = joinObservers(common, observe?.(index));
        keep(index, await runHere<Solution>(context, { ...optionsOf(index), ...observer }));
      }
  } finally {
    book.close();
  }
  const ended = results.filter(Boolean);
  if (ended.length === 0) throw new RunError('no-valid-value', 'no valid value was seen before the signal');
  return summarize(ended, goalOf(context));
}

/** A run that the signal stopped before its first valid value has no result. */
function runHere<Solution>(
  context: Context<Solution>,
  options: RunOptions<Solution>,
): Promise<Result<Solution> | undefined> {
  return createRun(context, options)
    .advance()
    .catch((error: unknown) => {
      if (options.signal?.aborted && error instanceof RunError && error.code === 'no-valid-value') return undefined;
      throw error;
    });
}

async function spread<Solution>(
  context: Context<Solution>,
  runs: number,
  optionsOf: (index: number) => RunOptions<Solution>,
  keep: (index: number, result: Result<Solution> | undefined) => void,
  observe: RunsOptions<Solution>['observe'],
): Promise<void> {
  const { recipe, signal, ...first } = optionsOf(0);
  travelling(
    first,
    Object.keys(first).filter((name) => !LOCAL.includes(name)),
  );
  const session = await recipe?.open('recipe');
  const shift = session?.shift;
  const halt = new AbortController();
  let closed: Promise<void> | undefined;
  const abort = (): void => {
    halt.abort();
    closed ??= session?.close();
  };
  signal?.addEventListener('abort', abort);
  if (signal?.aborted) abort();

  const busy = new Set<Promise<void>>();
  try {
    for (let index = 0; shift && index < runs && !halt.signal.aborted; index++) {
      const observer = observe?.(index) ?? {};
      const task: Promise<void> = runThere(context, optionsOf(index), observer, shift, halt.signal).then((result) => {
        busy.delete(task);
        keep(index, result);
      });
      busy.add(task);
      // Twice as many as there are slots, so that none stands idle between two slices or at the end.
      while (busy.size >= 2 * shift.slots) await Promise.race(busy);
    }
    await Promise.all(busy);
  } finally {
    abort();
    signal?.removeEventListener('abort', abort);
    await Promise.allSettled([...busy, closed]);
  }
}

/** A run travels as its snapshot, a slice at a time, so that it can be saved, stopped, or taken over by another worker. */
async function runThere<Solution>(
  context: Context<Solution>,
  { checkpoint, recipe: _, ...options }: RunOptions<Solution>,
  observer: Observer<Solution>,
  shift: Shift,
  halt: AbortSignal,
): Promise<Result<Solution> | undefined> {
  const page = checkpoint?.open();
  const sent = travelling(
    options,
    Object.keys(options).filter((name) => !LOCAL.includes(name)),
  );
  const hooks = hooksToLog(observer);
  const reader = new LogReader(context, observer);
  let reply: RunReply = { snapshot: createRun(context, { ...options, checkpoint }).snapshot(), stoppedBy: 'stop' };
  // The start and the result are read from the snapshot, by a run that has nothing left to do.
  const read = (start?: Observer<Solution>): Promise<Result<Solution> | undefined> =>
    runHere(context, { ...options, ...start, snapshot: reply.snapshot, signal: AbortSignal.abort() });
  if (observer.onStart) await read({ onStart: observer.onStart });
  while (reply.stoppedBy === 'stop' && !halt.aborted) {
    const job = shift.perform({
      kind: 'run',
      identity: context.identity,
      options: { ...sent, ...hooks },
      snapshot: reply.snapshot,
      seconds: sliceAfter(reply.snapshot.seconds),
    });
    const answer = await job.catch((cause: unknown) => {
      if (halt.aborted) return undefined;
      const { best } = createRun(context, { ...options, snapshot: reply.snapshot });
      throw new RunError('worker-failed', `the run with seed ${options.seed} failed: ${messageOf(cause)}`, {
        cause,
        best,
      });
    });
    if (answer === undefined) break;
    reply = replySchema.parse(answer);
    reader.read(reply.log);
    page?.save(reply.snapshot);
  }
  const found = await read();
  if (!found) return undefined;
  const stoppedBy = reply.stoppedBy === 'stop' ? 'signal' : reply.stoppedBy;
  const result = { ...found, seconds: reply.snapshot.seconds, stoppedBy };
  observer.onEnd?.(result);
  return result;
}

const replySchema = z.object({
  snapshot: z.unknown().transform(parseSnapshot),
  stoppedBy: z.custom<StopReason>((word) => typeof word === 'string'),
  log: z.unknown().optional(),
});

function summarize<Solution>(runs: readonly Result<Solution>[], goal: Goal): Runs<Solution> {
  const ranked = bestFirst(runs, goal).map((index) => runs[index]);
  const values = ranked.map(({ fitness }) => fitness);
  const count = values.length;
  const mean = values.reduce((sum, value) => sum + value, 0) / count;
  const deviation = Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / Math.max(1, count - 1));
  const median = values[(count - 1) >> 1] / 2 + values[count >> 1] / 2;
  const feasible = runs.filter((run) => run.feasible).length;
  return {
    runs,
    best: ranked[0],
    summary: { best: values[0], median, worst: values[count - 1], mean, deviation, feasible },
  };
}
