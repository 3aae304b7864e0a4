import { isNewBest } from '../candidate.js';
import { Breakdown, OptionError } from '../errors.js';
import type { Ledger } from '../ledger/ledger.js';
import { excursionForm } from '../ledger/remote-turn.js';
import type { RunOptions } from '../run/run-options.js';
import { Ring } from '../search/ring.js';
import { settingsShape } from '../search/settings.js';
import { createForms, type Forms } from '../storage/schemas.js';
import type { Plan } from '../storage/snapshot.js';
import { messageOf } from '../text/show.js';
import { type Shift, sliceAfter, type TurnJob } from './crew.js';

export interface TurnReply {
  readonly island: unknown;
  readonly evaluations: number;
  readonly failures: number;
  readonly bestAt: number;
  readonly best: unknown;
}

/** A slice in which the context or the objective threw. */
export const FAILED_SLICE = 'failed';

/** The options that a worker needs, of those named. A function cannot travel. */
export function travelling(options: object, names: readonly string[]): object {
  const chosen = Object.entries(options).filter(([name, value]) => names.includes(name) && value !== undefined);
  const [stuck] = chosen.find(([, value]) => typeof value === 'function') ?? [];
  if (stuck)
    throw new OptionError(
      stuck,
      "is a function, which cannot be sent to a worker: put it in the recipe's context, under settings",
    );
  return Object.fromEntries(chosen);
}

/**
 * Whether whole islands can work elsewhere and still give the run that they give here. A cache, the seeds of a noisy
 * context, a time-out and an observer of each evaluation all need the calls to pass through the run, and an island that
 * may stop for good makes the length of an epoch unknown.
 */
export function canTravel<Solution>(
  { space, settings, ledger }: Plan<Solution>,
  options: RunOptions<Solution>,
): boolean {
  const needsEachCall = ledger.cache || ledger.archive || space.noisy || options.timeoutSeconds || options.onEvaluation;
  return settings.islands > 1 && !needsEachCall && (settings.restarts !== false || !space.memory?.converged);
}

/** Sends islands to a shift, a slice of their turn at a time. What comes back waits in the ledger for its turn. */
export class Voyages<Solution> {
  /** The islands that are out, with the trials that each may use. */
  readonly away = new Map<number, number>();
  private readonly ledger: Ledger<Solution>;
  private readonly forms: Forms<Solution>;
  private readonly options: TurnJob['options'];
  /** An island whose slice threw works here for the rest of the epoch, and so throws again where all can be reported. */
  private readonly grounded = new Set<number>();
  private breakdown: Breakdown | undefined;
  private epoch = 0;
  private isOver = false;

  constructor(
    private readonly plan: Plan<Solution>,
    options: RunOptions<Solution>,
    private readonly shift: Shift,
    private readonly onReturn: () => void,
  ) {
    this.ledger = plan.ledger;
    this.forms = createForms(plan.space.encoding);
    this.options = travelling(options, [...Object.keys(settingsShape()), 'onError']);
  }

  /** Sends out every island that has trials left. False if the next batch is to be made here. */
  send(budget: number, now: number, deadline: number): boolean {
    const { ledger, away } = this;
    const ring = ledger.search;
    // The first batch stays here, so that there is an answer however long the workers take to start.
    if (!(ring instanceof Ring) || ledger.asked > 0 || ledger.evaluations === 0) return false;
    if (this.breakdown) throw this.breakdown;
    if (this.epoch !== ring.cycles) this.grounded.clear();
    this.epoch = ring.cycles;
    if (this.grounded.has(ring.turn)) return false;

    let unclaimed = budget - ledger.totals().evaluations - [...away.values()].reduce((sum, trials) => sum + trials, 0);
    // What would be left of the budget when each island's turn came, if they worked one after another.
    let left = budget - ledger.evaluations;
    for (let index = ring.turn; index < ring.size; index++) {
      const due = Math.min(ring.trialsLeft(index), left);
      const ahead = ledger.ahead.get(index);
      const trials = Math.min(due - (ahead?.evaluations ?? 0), unclaimed);
      left -= due;
      if (trials <= 0 || away.has(index) || this.grounded.has(index)) continue;
      unclaimed -= trials;
      const island = ahead?.island ?? ring.saveIsland(index, this.forms);
      const { identity } = this.plan.space;
      this.sail(index, {
        kind: 'turn',
        identity,
        options: this.options,
        island,
        trials,
        seconds: Math.min(sliceAfter(now), (deadline - now) * Math.min(1, this.shift.slots / ring.size)),
      });
    }
    return true;
  }

  /** What comes back after this is dropped. */
  end(): void {
    this.isOver = true;
  }

  private async sail(index: number, job: TurnJob): Promise<void> {
    this.away.set(index, job.trials);
    try {
      const reply = await this.shift.perform(job);
      if (reply === FAILED_SLICE) this.grounded.add(index);
      else if (!this.isOver) this.land(index, reply);
    } catch (cause) {
      this.breakdown ??= new Breakdown('worker-failed', messageOf(cause), { cause });
    }
    this.away.delete(index);
    this.onReturn();
  }

  private land(index: number, reply: unknown): void {
    const { ahead, goal } = this.ledger;
    const slice = excursionForm(this.forms).parse(reply);
    const { evaluations = 0, failures = 0, best, bestAt = 0 } = ahead.get(index) ?? {};
    const hasNewBest = slice.best && isNewBest(slice.best, best, goal);
    ahead.set(index, {
      island: slice.island,
      evaluations: evaluations + slice.evaluations,
      failures: failures + slice.failures,
      ...(hasNewBest ? { best: slice.best, bestAt: evaluations + slice.bestAt } : { best, bestAt }),
    });
  }
}
