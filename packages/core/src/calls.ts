import { isOutcome, OUTCOME_FORMS, toCandidate } from './candidate.js';
import type { Context } from './context.js';
import { NotAnOutcome, RunError, type RunErrorCode } from './errors.js';
import type { Ledger } from './ledger.js';
import { deriveSeed } from './rng.js';
import { messageOf, show } from './show.js';

/** How calls are made during one advance. */
export interface CallRules {
  readonly concurrency: number;
  /** The count of evaluations, those under way included, that is not to be passed. */
  readonly budget: number;
  readonly onError: 'throw' | 'skip';
  readonly signal: AbortSignal | undefined;
}

interface Fault {
  readonly code: RunErrorCode;
  readonly message: string;
  readonly cause?: unknown;
}

/** Calls the objective for the solutions of the open batch, and tells the ledger what comes back. */
export class Calls<Solution> {
  /** The positions whose promise has not settled. They outlive an advance, so a late answer is not lost. */
  readonly underWay = new Set<number>();
  /** What was thrown at a position, under `onError: 'skip'`. */
  readonly skipped = new Map<number, unknown>();
  private readonly faults = new Map<number, Fault>();
  private rules: CallRules = { concurrency: 1, budget: 0, onError: 'throw', signal: undefined };
  /** The next position to call for. */
  private cursor = 0;
  /** Evaluations of the whole run, those under way included. */
  spent = 0;
  private readonly isPlain: boolean;
  private lastSkipped: { cause: unknown } | undefined;

  constructor(
    private readonly context: Context<Solution>,
    private readonly ledger: Ledger<Solution>,
    private readonly seed: number,
    private readonly onAnswer: () => void,
  ) {
    this.isPlain = !context.noisy && !context.evaluateAgainst;
  }

  /** A call that ended an earlier advance with an error has no answer, and so is made again. */
  resume(rules: CallRules): void {
    this.rules = rules;
    this.faults.clear();
    this.cursor = this.ledger.booked;
    this.spent = this.ledger.totals().evaluations + this.underWay.size;
  }

  nextBatch(): void {
    this.cursor = 0;
    if (this.skipped.size > 0) this.skipped.clear();
  }

  /** Starts up to this many calls, as far as the batch, the budget and the concurrency allow. False if none. */
  start(most: number): boolean {
    const { ledger, underWay, faults, rules } = this;
    if (faults.size > 0) return this.failIfDue();
    while (this.cursor < ledger.asked && this.isTaken(this.cursor)) this.cursor++;
    const count = Math.min(this.cursor < ledger.asked || ledger.cache ? 1 : most, rules.budget - this.spent);
    const end = Math.min(ledger.size, this.cursor + count);
    if (end <= this.cursor || underWay.size >= rules.concurrency) return false;

    // All are made before any is scored: reading a solution that was only just written stalls the processor.
    ledger.askUpTo(end);
    const lookup = ledger.cache ? ledger.recall(this.cursor, ledger.cache) : 'miss';
    if (lookup !== 'miss') return lookup === 'hit';

    const { solutions } = ledger;
    const { signal } = rules;
    let position = this.cursor;
    while (this.call(position, solutions[position++]) && position < end && !signal?.aborted);
    this.spent += position - this.cursor;
    this.cursor = position;
    return true;
  }

  private isTaken(position: number): boolean {
    return position in this.ledger.told || this.underWay.has(position);
  }

  /** True if an outcome came back at once. */
  private call(position: number, solution: Solution): boolean {
    const { context } = this;
    let answer: unknown;
    try {
      // `call` keeps V8 from inlining the objective here, where its loops would run short of registers (90 ns on Sphere).
      answer = this.isPlain ? context.evaluateFitness.call(context, solution) : this.callWithExtras(position, solution);
    } catch (error) {
      this.threw(position, error);
      return false;
    }
    if (!isPromise(answer)) return this.answered(position, solution, answer);
    this.expect(position, solution, answer);
    return false;
  }

  private callWithExtras(position: number, solution: Solution): unknown {
    const { context, ledger } = this;
    // A noisy context has no cache, so every position before this one is an evaluation.
    const seed: [number?] = context.noisy ? [deriveSeed(this.seed, ledger.evaluations + position - ledger.booked)] : [];
    const toBeat = ledger.search.toBeat(position);
    if (context.evaluateAgainst && toBeat !== undefined) return context.evaluateAgainst(solution, toBeat, ...seed);
    return context.evaluateFitness(solution, ...seed);
  }

  private async expect(position: number, solution: Solution, promise: PromiseLike<unknown>): Promise<void> {
    this.underWay.add(position);
    try {
      this.answered(position, solution, await promise);
    } catch (error) {
      this.threw(position, error);
    }
    this.underWay.delete(position);
    this.onAnswer();
  }

  private answered(position: number, solution: Solution, answer: unknown): boolean {
    const usable = isOutcome(answer);
    if (usable) this.ledger.tell(position, toCandidate(solution, answer));
    else this.answeredOtherwise(position, solution, answer);
    return usable;
  }

  private answeredOtherwise(position: number, solution: Solution, answer: unknown): void {
    if (answer === 'worse' && this.context.evaluateAgainst && this.ledger.search.toBeat(position) !== undefined) {
      this.ledger.tell(position, toCandidate(solution, NaN), 'worse');
    } else {
      const message = `the objective must return ${OUTCOME_FORMS}, and returned ${show(answer)}`;
      this.faults.set(position, { code: 'not-an-outcome', message });
    }
  }

  private threw(position: number, cause: unknown): void {
    if (cause instanceof NotAnOutcome) {
      this.faults.set(position, { code: 'not-an-outcome', message: cause.message });
      return;
    }
    // An objective that shares the run's signal throws when it is aborted. That says nothing about the solution.
    if (this.rules.onError === 'skip' && !this.rules.signal?.aborted) {
      this.skipped.set(position, cause);
      this.lastSkipped = { cause };
      this.answered(position, this.ledger.solutions[position], NaN);
    } else
      this.faults.set(position, {
        code: 'objective-threw',
        message: `the objective threw "${messageOf(cause)}"`,
        cause,
      });
  }

  /** The error of a run that ended with nothing to show. */
  noValidValue(stoppedBy: string): RunError<Solution> {
    const { evaluations } = this.ledger.totals();
    const hint = this.lastSkipped ? `; the objective last threw "${messageOf(this.lastSkipped.cause)}"` : '';
    const message = `no valid value was seen in ${evaluations} evaluations (stopped by ${stoppedBy})${hint}`;
    return new RunError('no-valid-value', message, this.lastSkipped);
  }

  /** Of several faults the first asked is reported, so the calls before it are awaited. */
  private failIfDue(): false {
    const first = [...this.faults.keys()].reduce((a, b) => Math.min(a, b));
    const fault = this.faults.get(first);
    if (!fault || [...this.underWay].some((position) => position < first)) return false;
    const { code, message, ...cause } = fault;
    const solution = this.ledger.solutions[first];
    const { best } = this.ledger.totals();
    throw new RunError(code, `${message} for ${show(solution)}`, { ...cause, solution, best });
  }
}

export function isPromise<Value>(value: Value | PromiseLike<Value>): value is PromiseLike<Value> {
  return typeof value === 'object' && value !== null && 'then' in value && typeof value.then === 'function';
}
