import { toCandidate } from '../candidate.js';
import type { Context } from '../context.js';
import { TimedOut } from '../errors.js';
import type { Ledger } from '../ledger/ledger.js';
import { isOutcome, isPromise, notAnOutcome } from '../outcome.js';
import { deriveSeed } from '../random/rng.js';
import { Faults } from './faults.js';

/** A context, or what stands in for it where the calls are made elsewhere. What it returns is checked. */
export interface Scorer<Solution> {
  evaluateFitness(solution: Solution, seed?: number): unknown;
  evaluateAgainst?(solution: Solution, toBeat: number, seed?: number): unknown;
}

/** How calls are made during one advance. */
export interface CallRules<Solution> {
  readonly scorer: Scorer<Solution>;
  readonly timeoutSeconds?: number | undefined;
  readonly concurrency: number;
  /** The calls go to a batch function, which starts on what it has as soon as the run pauses. */
  readonly isBatched?: boolean;
  /** The count of evaluations, those under way included, that is not to be passed. */
  readonly budget: number;
  readonly onError: 'throw' | 'skip';
  readonly signal: AbortSignal | undefined;
}

/** Calls the objective for the solutions of the open batch, and tells the ledger what comes back. */
export class Calls<Solution> {
  /** The positions whose promise has not settled, oldest first. They outlive an advance, so a late answer is not lost. */
  readonly underWay = new Map<number, { readonly since: number }>();
  readonly faults: Faults<Solution>;
  private rules: CallRules<Solution>;
  /** The next position to call for. */
  private cursor = 0;
  /** Evaluations of the whole run, those under way included. */
  spent = 0;
  private isPlain = true;

  constructor(
    private readonly context: Context<Solution>,
    private readonly ledger: Ledger<Solution>,
    private readonly seed: number,
    private readonly onAnswer: () => void,
  ) {
    this.faults = new Faults(ledger);
    this.rules = { scorer: context, concurrency: 1, budget: 0, onError: 'throw', signal: undefined };
  }

  /** A call that ended an earlier advance with an error has no answer, and so is made again. */
  resume(rules: CallRules<Solution>): void {
    this.rules = rules;
    this.isPlain = !this.context.noisy && !rules.scorer.evaluateAgainst;
    this.faults.fatal.clear();
    this.recount();
  }

  recount(): void {
    this.cursor = this.ledger.booked;
    this.spent = this.ledger.totals().evaluations + this.underWay.size;
  }

  nextBatch(): void {
    this.cursor = 0;
    if (this.faults.skipped.size > 0) this.faults.skipped.clear();
  }

  /** Starts up to this many calls, as far as the batch, the budget and the concurrency allow. False if none. */
  start(most: number): boolean {
    const { ledger, underWay, faults, rules } = this;
    if (faults.fatal.size > 0) return faults.throwIfDue([...underWay.keys()]);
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

  /** Whether a pause now would hand a batch function only a part of its batch. */
  get isGathering(): boolean {
    return !!this.rules.isBatched && this.underWay.size > 0;
  }

  private isTaken(position: number): boolean {
    return position in this.ledger.told || this.underWay.has(position);
  }

  /** True if an outcome came back at once. */
  private call(position: number, solution: Solution): boolean {
    const { scorer } = this.rules;
    let answer: unknown;
    try {
      // `call` keeps V8 from inlining the objective here, where its loops would run short of registers (90 ns on Sphere).
      answer = this.isPlain ? scorer.evaluateFitness.call(scorer, solution) : this.callWithExtras(position, solution);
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
    const { scorer } = this.rules;
    // A noisy context has no cache, so every position before this one is an evaluation.
    const seed: [number?] = context.noisy ? [deriveSeed(this.seed, ledger.evaluations + position - ledger.booked)] : [];
    const toBeat = ledger.search.toBeat(position);
    if (scorer.evaluateAgainst && toBeat !== undefined) return scorer.evaluateAgainst(solution, toBeat, ...seed);
    return scorer.evaluateFitness(solution, ...seed);
  }

  private async expect(position: number, solution: Solution, promise: PromiseLike<unknown>): Promise<void> {
    const flight = { since: this.rules.timeoutSeconds ? performance.now() : Infinity };
    const lands = (): boolean => this.underWay.get(position) === flight && this.underWay.delete(position);
    this.underWay.set(position, flight);
    try {
      const answer = await promise;
      if (lands()) this.answered(position, solution, answer);
    } catch (error) {
      if (lands()) this.threw(position, error);
    }
    this.onAnswer();
  }

  get secondsToTimeout(): number {
    const { timeoutSeconds } = this.rules;
    if (!timeoutSeconds) return Infinity;
    const [oldest] = this.underWay.values();
    return oldest ? timeoutSeconds - (performance.now() - oldest.since) / 1000 : Infinity;
  }

  /** Gives up on the calls that have run out of time. What they answer later is dropped. */
  expire(): void {
    while (this.secondsToTimeout <= 0) {
      const [position] = this.underWay.keys();
      this.underWay.delete(position);
      this.threw(position, new TimedOut(this.rules.timeoutSeconds));
    }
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
    } else this.threw(position, notAnOutcome(answer));
  }

  private threw(position: number, cause: unknown): void {
    // An objective that shares the run's signal throws when it is aborted. That says nothing about the solution.
    const maySkip = this.rules.onError === 'skip' && !this.rules.signal?.aborted;
    this.faults.note(position, cause, maySkip);
  }
}
