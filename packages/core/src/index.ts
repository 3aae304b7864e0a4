export type { Acceptance } from './acceptance.js';
export { breathe } from './alarm.js';
export { buildColony } from './apiary.js';
export { type AskTell, createApiary, createColony } from './ask-tell.js';
export { builtOnce } from './built-once.js';
export { isPromise } from './calls.js';
export {
  asOutcome,
  bestFirst,
  bestOf,
  type Candidate,
  type Goal,
  gain,
  goalOf,
  isBetter,
  isOutcome,
  isValid,
  OUTCOME_FORMS,
  type Outcome,
  ranks,
  toCandidate,
} from './candidate.js';
export { type Checkpoint, type CheckpointStore, Keeper } from './checkpoint.js';
export type { Context, Lesson, MemoryRules, Trial } from './context.js';
export { byteOrderMark, type Cell, csvLine, csvText, FORMULA } from './csv.js';
export { Breakdown, FileError, OptionError, RunError, TimedOut, toFailure } from './errors.js';
export { fingerprint } from './fingerprint.js';
export type { Forms } from './forms.js';
export type { Lane, Standing } from './lane.js';
export type { Limits } from './limits.js';
export { assertContext } from './members.js';
export {
  type Evaluation,
  type Improvement,
  joinObservers,
  type Observer,
  type Progress,
  type Result,
  type StopReason,
} from './observer.js';
export { createRun, optimize, optimizeSync } from './optimize.js';
export { callback, oneOf, parseOptions, wholeNumber } from './options.js';
export { fromJson, toJson } from './plain-data.js';
export { createRng, deriveSeed, type Rng, type RngState } from './rng.js';
export type { Run } from './run.js';
export { type RunOptions, runOptionsShape } from './run-options.js';
export type { Search, Space } from './search.js';
export type { Selection } from './selection.js';
export { type Settings, settingsShape } from './settings.js';
export { counted, messageOf, show, tooNew, withCommas } from './show.js';
export type { Snapshot } from './snapshot.js';
export { solvedBy } from './solved.js';
export { inBatches } from './work/batches.js';
export { crewEvaluator } from './work/chunks.js';
export type { Crew, Job, Series, Shift } from './work/crew.js';
export { createEvaluator, type Evaluator, opening } from './work/evaluator.js';
export { createPerformer } from './work/performer.js';
export { optimizeRuns, type Runs, type RunsOptions } from './work/runs.js';
export { describeError, reviveError, type Thrown, thrownSchema } from './work/thrown.js';
