import type { Context } from '../context.js';
import type { Setup } from '../ledger/setup.js';
import { schemasFor } from '../storage/schemas.js';
import type { RemoteIslands } from '../workers/remote-islands.js';
import { Calls } from './calls.js';
import { Clock } from './clock.js';
import type { StopRules } from './limits.js';
import { Notifier } from './notifier.js';
import type { Observer, Result, StopReason } from './observer.js';

/** Why the loop hands back to its shell with work left. */
export type Pause = 'waiting' | 'breathing';

/** The one search loop. It never waits: the shells in run.ts do that. */
export class Loop<Solution> {
  readonly clock: Clock;
  readonly calls: Calls<Solution>;
  readonly notifier: Notifier<Solution>;
  /** Set for an advance in which whole islands work elsewhere. */
  remoteIslands: RemoteIslands<Solution> | undefined;
  isStopping = false;

  constructor(
    context: Context<Solution>,
    private readonly setup: Setup<Solution>,
    private readonly observer: Observer<Solution>,
    onAnswer: () => void,
  ) {
    this.clock = new Clock(setup.seconds);
    this.calls = new Calls(context, setup.ledger, setup.seed, onAnswer);
    this.notifier = new Notifier(observer, setup.ledger, this.clock);
  }

  /** A run that stands at the end of a batch may have nothing left to do. */
  open(rules: StopRules<Solution>): StopReason | undefined {
    const until = { evaluations: rules.evaluations.at, cycles: rules.cycles.at, seconds: rules.seconds.at };
    this.observer.onStart?.({ ...this.notifier.progress(), seed: this.setup.seed, until });
    return this.judge(rules);
  }

  /** Book what has come back, see whether to stop, and call the objective again. */
  work(rules: StopRules<Solution>, pauseAt: number): StopReason | Pause {
    const { calls, clock, notifier } = this;
    for (;;) {
      const reason = this.book(rules) ?? this.interruption(rules);
      if (reason) return reason;
      const now = clock.glance();
      if (now >= rules.seconds.at && calls.spent > 0) return rules.seconds.reason;
      if (now >= pauseAt && !calls.isGathering) return 'breathing';
      if (notifier.isAhead) return 'waiting';
      const sentAway = this.remoteIslands?.send(rules.evaluations.at, now, rules.seconds.at);
      if (!sentAway && calls.start(notifier.hearsEachCall ? 1 : clock.stride)) continue;
      return this.isWaiting ? 'waiting' : rules.evaluations.reason;
    }
  }

  get isWaiting(): boolean {
    return this.calls.underWay.size + (this.remoteIslands?.away.size ?? 0) > 0;
  }

  finish(rules: StopRules<Solution>, reason: StopReason): Result<Solution> {
    const stoppedBy = this.book(rules) ?? reason;
    const { ledger, seed } = this.setup;
    const { best, failures } = ledger.totals();
    // An infeasible point with no finite fitness was only a stand-in, and must not hide that every real call failed.
    if (!best || (failures > 0 && best.violation > 0 && !Number.isFinite(best.fitness)))
      throw this.calls.faults.noValidValue(stoppedBy);
    this.notifier.improvement(best);
    const { gradients } = ledger.search;
    const extras = { ...(gradients !== undefined && { gradients }), ...ledger.kept() };
    const result = { ...this.notifier.describe(best), seed, stoppedBy, ...extras };
    this.observer.onEnd?.(result);
    return result;
  }

  private book(rules: StopRules<Solution>): StopReason | undefined {
    const { ledger, settings } = this.setup;
    while (ledger.book(this.notifier.hearsEachCall ? 1 : ledger.size)) {
      this.notifier.evaluation(this.calls.faults.skipped);
      // Islands report at an epoch's end only, so that it does not matter where each of them works.
      if (settings.islands === 1) this.notifier.improvement(ledger.best);
    }
    const hasClosed = ledger.closeBatch();
    if (hasClosed) this.calls.nextBatch();
    if (ledger.ahead.size > 0 && ledger.catchUp(schemasFor(this.setup.space.encoding))) this.calls.recount();
    else if (!hasClosed) return undefined;
    return this.judge(rules);
  }

  private judge(rules: StopRules<Solution>): StopReason | undefined {
    const { ledger } = this.setup;
    if (!ledger.search.atRest || ledger.asked > 0) return undefined;
    this.notifier.improvement(ledger.best);
    this.notifier.cycle();
    return rules.judge(ledger);
  }

  private interruption({ signal }: StopRules<Solution>): StopReason | undefined {
    if (signal?.aborted) return 'signal';
    return this.isStopping ? 'stop' : undefined;
  }
}
