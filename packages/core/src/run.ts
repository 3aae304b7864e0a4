import { Alarm, breathe } from './alarm.js';
import { Calls } from './calls.js';
import { Clock } from './clock.js';
import type { Context } from './context.js';
import { RunError, toFailure } from './errors.js';
import { Feed } from './feed.js';
import { Herald } from './herald.js';
import { type Limits, limitsShape, StopRules, type Stretch, stretchShape } from './limits.js';
import type { Improvement, Result, StopReason } from './observer.js';
import { parseOptions } from './options.js';
import { planSearch } from './plan.js';
import type { RunOptions } from './run-options.js';
import { type Snapshot, takeSnapshot } from './snapshot.js';
import { View } from './view.js';

/** The asynchronous form works this long before it lets the event loop run. */
const SLICE_SECONDS = 0.05;
/** A run that is interrupted waits this long for the calls that are under way. */
const GRACE_SECONDS = 0.1;

/** Why the loop hands back to its shell with work left. */
type Pause = 'waiting' | 'breathing';

/** A search under way: the only owner of budgets, clocks, stopping, errors and observers. */
export class Run<Solution> extends View<Solution> {
  private readonly alarm = new Alarm();
  private readonly clock: Clock;
  private readonly calls: Calls<Solution>;
  private readonly herald: Herald<Solution>;
  private state: 'idle' | 'working' | 'stopping' = 'idle';
  private latest: Promise<Result<Solution>> | undefined;

  /** The context and the options have been checked: see `createRun`. */
  constructor(
    context: Context<Solution>,
    private readonly options: RunOptions<Solution>,
  ) {
    super(planSearch(context, options));
    this.clock = new Clock(options.snapshot?.seconds ?? 0);
    this.calls = new Calls(context, this.plan.ledger, this.seed, this.alarm.ring);
    this.herald = new Herald(options, this.plan.ledger, this.clock);
  }

  /** The run loop: book what has come back, see whether to stop, and call the objective again. */
  private work(rules: StopRules<Solution>, pauseAt: number): StopReason | Pause {
    const { calls, clock, herald } = this;
    for (;;) {
      const reason = this.book(rules) ?? this.interruption(rules);
      if (reason) return reason;
      const now = clock.glance();
      if (now >= rules.seconds.at && calls.spent > 0) return rules.seconds.reason;
      if (now >= pauseAt) return 'breathing';
      if (herald.isAhead) return 'waiting';
      if (!calls.start(herald.hasAudience ? 1 : clock.stride))
        return calls.underWay.size > 0 ? 'waiting' : rules.evaluations.reason;
    }
  }

  private book(rules: StopRules<Solution>): StopReason | undefined {
    const { ledger, settings } = this.plan;
    while (ledger.book(this.herald.hasAudience ? 1 : ledger.size)) {
      this.herald.evaluation(this.calls.skipped);
      // Islands report at an epoch's end only, so that it does not matter where each of them works.
      if (settings.islands === 1) this.herald.improvement(ledger.best);
    }
    if (!ledger.closeBatch()) return undefined;
    this.calls.nextBatch();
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
    return this.state === 'stopping' ? 'stop' : undefined;
  }

  /**
   * Works until a limit is reached, and can be called again to go on. Limits given here take the place of the run's
   * own, for this call. `evaluations`, `cycles` and `seconds` count from now.
   */
  advance(limits: Limits<Solution> & Stretch = {}): Promise<Result<Solution>> {
    const wasIdle = this.state === 'idle';
    const result = this.advanceAsync(limits);
    if (wasIdle) this.latest = result;
    return result;
  }

  private async advanceAsync(limits: Limits<Solution> & Stretch): Promise<Result<Solution>> {
    const { alarm, clock } = this;
    const rules = this.begin(limits, this.options.concurrency ?? 1);
    rules.signal?.addEventListener('abort', alarm.ring);
    try {
      let pauseAt = clock.seconds + SLICE_SECONDS;
      let status = this.open(rules) ?? this.work(rules, pauseAt);
      while (status === 'waiting' || status === 'breathing') {
        await (status === 'waiting' ? alarm.sleep(rules.seconds.at - clock.seconds) : breathe());
        if (status === 'breathing') pauseAt = clock.seconds + SLICE_SECONDS;
        status = this.work(rules, pauseAt);
      }
      const lastCall = clock.seconds + GRACE_SECONDS;
      while (this.calls.underWay.size > 0 && clock.seconds < lastCall) await alarm.sleep(lastCall - clock.seconds);
      return this.finish(rules, status);
    } catch (error) {
      throw toFailure(error, this.best);
    } finally {
      rules.signal?.removeEventListener('abort', alarm.ring);
      this.rest();
    }
  }

  /** `advance` for an objective that returns no promise. Nothing else runs meanwhile. */
  advanceSync(limits: Limits<Solution> & Stretch = {}): Result<Solution> {
    if (this.herald.feeds.size > 0) throw new Error('advanceSync cannot wait for a loop over events(): use advance');
    const rules = this.begin(limits, 1);
    try {
      const status = this.open(rules) ?? this.work(rules, Infinity);
      if (status !== 'waiting' && status !== 'breathing') return this.finish(rules, status);
      const advice =
        'the objective returned a promise, which a synchronous run cannot wait for: use optimize or advance';
      throw new RunError('not-an-outcome', advice, { best: this.best });
    } catch (error) {
      throw toFailure(error, this.best);
    } finally {
      this.rest();
    }
  }

  /**
   * The best so far, and then each improvement. It advances the run, unless that is advancing already.
   * The run waits for the loop's body, and leaving the loop stops it.
   */
  async *events(): AsyncGenerator<Improvement<Solution>, void> {
    const feed = new Feed<Improvement<Solution>>(this.alarm.ring);
    this.herald.subscribe(feed);
    await undefined; // lets an advance that is called just after this go first
    const work = this.state !== 'idle' && this.latest ? this.latest : this.advance();
    try {
      yield* feed.read(work);
    } finally {
      this.herald.feeds.delete(feed);
      if (work === this.latest) this.stop();
      await Promise.allSettled([work]);
    }
  }

  /** Ends the current advance, if there is one, with the best so far. */
  stop(): void {
    if (this.state === 'working') this.state = 'stopping';
    this.alarm.ring();
  }

  /** The run as it stands, for the option `snapshot`. It can be taken at any time. */
  snapshot(): Snapshot {
    return takeSnapshot(this.plan, this.clock.seconds);
  }

  private begin(limits: Limits<Solution> & Stretch, concurrency: number): StopRules<Solution> {
    if (this.state !== 'idle') throw new Error('the run is advancing already: wait for it to end, or stop it');
    const given = parseOptions({ ...limitsShape<Solution>(), ...stretchShape }, limits);
    const rules = new StopRules(this.options, given, this.herald.progress, this.plan.space.budget);
    const { onError = 'throw' } = this.options;
    this.calls.resume({ concurrency, onError, budget: rules.evaluations.at, signal: rules.signal });
    this.state = 'working';
    this.clock.start();
    return rules;
  }

  /** A run that stands at the end of a batch may have nothing left to do. */
  private open(rules: StopRules<Solution>): StopReason | undefined {
    const until = { evaluations: rules.evaluations.at, cycles: rules.cycles.at, seconds: rules.seconds.at };
    this.options.onStart?.({ ...this.herald.progress(), seed: this.seed, until });
    return this.judge(rules);
  }

  private finish(rules: StopRules<Solution>, reason: StopReason): Result<Solution> {
    const stoppedBy = this.book(rules) ?? reason;
    const { best } = this;
    if (!best) throw this.calls.noValidValue(stoppedBy);
    this.herald.improvement(best);
    const { gradients } = this.plan.ledger.search;
    const result = {
      ...this.herald.describe(best),
      seed: this.seed,
      stoppedBy,
      ...(gradients !== undefined && { gradients }),
    };
    this.options.onEnd?.(result);
    return result;
  }

  private rest(): void {
    this.clock.stop();
    this.state = 'idle';
  }
}
