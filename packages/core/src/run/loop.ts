import type { Context } from '../context.js';
import { createForms } from '../storage/schemas.js';
import type { Plan } from '../storage/snapshot.js';
import type { Voyages } from '../workers/remote-islands.js';
import { Calls } from './calls.js';
import { Clock } from './clock.js';
import type { StopRules } from './limits.js';
import { Herald } from './notifier.js';
import type { Observer, Result, StopReason } from './observer.js';

/** Why the loop hands back to its shell with work left. */
export type Pause = 'waiting' | 'breathing';

/** The one search loop. It never waits: the shells in run.ts do that. */
export class Loop<Solution> {
  readonly clock: Clock;
  readonly calls: Calls<Solution>;
  readonly herald: Herald<Solution>;
  /** Set for an advance in which whole islands work elsewhere. */
  voyages: Voyages<Solution> | undefined;
  isStopping = false;

  constructor(
    context: Context<Solution>,
    private readonly plan: Plan<Solution>,
    private readonly observer: Observer<Solution>,
    onAnswer: () => void,
  ) {
    this.clock = new Clock(plan.seconds);
    this.calls = new Calls(context, plan.ledger, plan.seed, onAnswer);
    this.herald = new Herald(observer, plan.ledger, this.clock);
  }

  /** A run that stands at the end of a batch may have nothing left to do. */
  open(rules: StopRules<Solution>): StopReason | undefined {
    const until = { evaluations: rules.evaluations.at, cycles: rules.cycles.at, seconds: rules.seconds.at };
    this.observer.onStart?.({ ...this.herald.progress(), seed: this.plan.seed, until });
    return this.judge(rules);
  }

  /** Book what has come back, see whether to stop, and call the objective again. */
  work(rules: StopRules<Solution>, pauseAt: number): StopReason | Pause {
    const { calls, clock, herald } = this;
    for (;;) {
      const reason = this.book(rules) ?? this.interruption(rules);
      if (reason) return reason;
      const now = clock.glance();
      if (now >= rules.seconds.at && calls.spent > 0) return rules.seconds.reason;
      if (now >= pauseAt && !calls.isGathering) return 'breathing';
      if (herald.isAhead) return 'waiting';
      const sentAway = this.voyages?.send(rules.evaluations.at, now, rules.seconds.at);
      if (!sentAway && calls.start(herald.hasAudience ? 1 : clock.stride)) continue;
      return this.isWaiting ? 'waiting' : rules.evaluations.reason;
    }
  }

  get isWaiting(): boolean {
    return this.calls.underWay.size + (this.voyages?.away.size ?? 0) > 0;
  }

  finish(rules: StopRules<Solution>, reason: StopReason): Result<Solution> {
    const stoppedBy = this.book(rules) ?? reason;
    const { ledger, seed } = this.plan;
    const { best, failures } = ledger.totals();
    // An infeasible point with no finite fitness was only a stand-in, and must not hide that every real call failed.
    if (!best || (failures > 0 && best.violation > 0 && !Number.isFinite(best.fitness)))
      throw this.calls.noValidValue(stoppedBy);
    this.herald.improvement(best);
    const { gradients } = ledger.search;
    const extras = { ...(gradients !== undefined && { gradients }), ...ledger.kept() };
    const result = { ...this.herald.describe(best), seed, stoppedBy, ...extras };
    this.observer.onEnd?.(result);
    return result;
  }

  private book(rules: StopRules<Solution>): StopReason | undefined {
    const { ledger, settings } = this.plan;
    while (ledger.book(this.herald.hasAudience ? 1 : ledger.size)) {
      this.herald.evaluation(this.calls.skipped);
      // Islands report at an epoch's end only, so that it does not matter where each of them works.
      if (settings.islands === 1) this.herald.improvement(ledger.best);
    }
    const hasClosed = ledger.closeBatch();
    if (hasClosed) this.calls.nextBatch();
    if (ledger.ahead.size > 0 && ledger.catchUp(createForms(this.plan.space.encoding))) this.calls.recount();
    else if (!hasClosed) return undefined;
    return this.judge(rules);
  }

  private judge(rules: StopRules<Solution>): StopReason | undefined {
    const { ledger } = this.plan;
    if (!ledger.search.atRest || ledger.asked > 0) return undefined;
    this.herald.improvement(ledger.best);
    this.herald.cycle();
    return rules.judge(ledger);
  }

  private interruption({ signal }: StopRules<Solution>): StopReason | undefined {
    if (signal?.aborted) return 'signal';
    return this.isStopping ? 'stop' : undefined;
  }
}
