import { isOutcome, OUTCOME_FORMS, toCandidate } from './candidate.js';
import type { Context } from './context.js';
import { RunError, type RunErrorCode } from './errors.js';
import type { Ledger } from './ledger.js';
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
  private lastSkipped: { cause: unknown } | undefined;

  constructor(
    private readonly context: Context<Solution>,
    private readonly ledger: Ledger<Solution>,
    private readonly onAnswer: () => void,
  ) {}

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

  /** Starts one more call, if the batch, the budget and the concurrency allow it. */
  start(): boolean {
    const { ledger, underWay, rules } = this;
    if (this.faults.size > 0) return this.failIfDue();
    while (this.cursor < ledger.asked.length && (ledger.told[this.cursor] || underWay.has(this.cursor))) this.cursor++;
    if (this.cursor === ledger.size || this.spent >= rules.budget || underWay.size >= rules.concurrency) return false;

    const solution = ledger.ask(this.cursor);
    this.spent++;
    this.call(this.cursor++, solution);
    return true;
  }

  private call(position: number, solution: Solution): void {
    let answer: unknown;
    try {
      answer = this.context.evaluateFitness(solution);
    } catch (error) {
      this.threw(position, error);
      return;
    }
    if (isPromise(answer)) this.expect(position, answer);
    else this.answered(position, answer);
  }

  private async expect(position: number, promise: PromiseLike<unknown>): Promise<void> {
    this.underWay.add(position);
    try {
      this.answered(position, await promise);
    } catch (error) {
      this.threw(position, error);
    }
    this.underWay.delete(position);
    this.onAnswer();
  }

  private answered(position: number, answer: unknown): void {
    if (isOutcome(answer)) this.ledger.tell(position, toCandidate(this.ledger.asked[position], answer));
    else
      this.faults.set(position, {
        code: 'not-an-outcome',
        message: `must return ${OUTCOME_FORMS}, and returned ${show(answer)}`,
      });
  }

  private threw(position: number, cause: unknown): void {
    // An objective that shares the run's signal throws when it is aborted. That says nothing about the solution.
    if (this.rules.onError === 'skip' && !this.rules.signal?.aborted) {
      this.skipped.set(position, cause);
      this.lastSkipped = { cause };
      this.answered(position, NaN);
    } else this.faults.set(position, { code: 'objective-threw', message: `threw "${messageOf(cause)}"`, cause });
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
    const solution = this.ledger.asked[first];
    const { best } = this.ledger.totals();
    throw new RunError(code, `the objective ${message} for ${show(solution)}`, { ...cause, solution, best });
  }
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && value !== null && 'then' in value && typeof value.then === 'function';
}
