import { type Limits, limitsShape } from './limits.js';
import { type Observer, observerShape } from './observer.js';
import { oneOf, wholeNumber } from './options.js';
import { type StartOptions, startShape } from './plan.js';
import { type Settings, settingsShape } from './settings.js';

/** The options of every run, whatever its space. */
export interface RunOptions<Solution>
  extends Limits<Solution>,
    StartOptions<Solution>,
    Settings<Solution>,
    Observer<Solution> {
  /** Calls of an asynchronous objective that may be under way at once, within one batch. Default 1. */
  readonly concurrency?: number;
  /** An objective that throws ends the run (`'throw'`, the default), or counts as a failure (`'skip'`). */
  readonly onError?: 'throw' | 'skip';
}

export function runOptionsShape<Solution>() {
  return {
    ...limitsShape<Solution>(),
    ...startShape<Solution>(),
    ...settingsShape<Solution>(),
    ...observerShape<Solution>(),
    concurrency: wholeNumber(1).optional(),
    onError: oneOf('throw', 'skip').optional(),
  };
}
