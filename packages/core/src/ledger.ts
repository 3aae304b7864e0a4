import * as z from 'zod';
import { bestOf, type Candidate, type Goal, isNewBest, isValid } from './candidate.js';
import type { Forms } from './forms.js';
import type { Search } from './search.js';

/** What a search has cost and found. */
export interface Totals<Solution> {
  /** The best candidate that was ever scored, or nothing before the first valid score. */
  readonly best: Candidate<Solution> | undefined;
  /** Solutions scored, failures included. */
  readonly evaluations: number;
  /** Calls that gave NaN or, under `onError: 'skip'`, threw. */
  readonly failures: number;
  readonly cycles: number;
}

/**
 * The books of a search: its open batch, its counts and its best. Scores may be told in any order, but they are booked
 * in the order asked, so nothing depends on which came back first.
 */
export class Ledger<Solution> {
  /** The open batch, by position. Both arrays have its full size from the start, with holes for what is to come. */
  solutions: Solution[] = [];
  told: Candidate<Solution>[] = [];
  size = 0;
  /** How many of its solutions were made, and how many of its scores are in the counts. */
  asked = 0;
  booked = 0;
  evaluations = 0;
  failures = 0;
  /** The count of evaluations at which the best was found. */
  bestAt = 0;

  constructor(
    readonly search: Search<Solution>,
    readonly goal: Goal,
    public best: Candidate<Solution> | undefined,
  ) {
    this.openBatch();
  }

  /** Makes the solutions before this position of the batch, where they are not made yet. */
  askUpTo(end: number): void {
    if (end <= this.asked) return;
    this.search.propose(this.solutions, this.asked, end);
    this.asked = end;
  }

  tell(position: number, candidate: Candidate<Solution>): void {
    this.told[position] = candidate;
  }

  /** Books up to this many scores, as far as they are told without a gap. False if none. */
  book(most: number): boolean {
    const { told, booked, goal } = this;
    const end = Math.min(this.asked, booked + most);
    let position = booked;
    for (; position < end && told[position] !== undefined; position++) {
      const candidate = told[position];
      if (!isValid(candidate)) this.failures++;
      else if (isNewBest(candidate, this.best, goal)) {
        this.best = candidate;
        this.bestAt = this.evaluations + position - booked + 1;
      }
    }
    this.evaluations += position - booked;
    this.booked = position;
    return position > booked;
  }

  /** Hands the batch to the search and opens the next, if every score is booked. */
  closeBatch(): boolean {
    if (this.booked < this.size) return false;
    this.search.absorb(this.told);
    this.openBatch();
    return true;
  }

  private openBatch(): void {
    this.size = this.search.batchSize;
    this.solutions = new Array(this.size);
    this.told = new Array(this.size);
    this.asked = 0;
    this.booked = 0;
  }

  /** Scores that wait for an earlier one are part of the truth too. */
  totals(): Totals<Solution> {
    const waiting = this.told.slice(this.booked, this.asked).filter(Boolean);
    return {
      best: bestOf([this.best, ...waiting], this.goal),
      evaluations: this.evaluations + waiting.length,
      failures: this.failures + waiting.filter((candidate) => !isValid(candidate)).length,
      cycles: this.search.cycles,
    };
  }

  save(forms: Forms<Solution>): unknown {
    const batch = this.solutions
      .slice(0, this.asked)
      .map((solution, position) => ({ solution, told: this.told[position] }));
    return ledgerForm(forms).encode({ ...this, batch, search: this.search.save(forms) });
  }

  load(saved: unknown, forms: Forms<Solution>): void {
    const { search, batch, ...books } = ledgerForm(forms).parse(saved);
    this.search.load(search, forms);
    this.openBatch();
    if (batch.length > this.size || batch.slice(0, books.booked).filter(({ told }) => told).length < books.booked) {
      throw new RangeError('the open batch does not fit the search');
    }
    for (const { solution, told } of batch) {
      if (told) this.tell(this.asked, told);
      this.solutions[this.asked++] = solution;
    }
    Object.assign(this, { best: undefined, ...books });
  }
}

function ledgerForm<Solution>({ solution, candidate, count }: Forms<Solution>) {
  return z.object({
    batch: z.array(z.object({ solution, told: candidate.optional() })),
    booked: count,
    evaluations: count,
    failures: count,
    bestAt: count,
    best: candidate.optional(),
    search: z.unknown(),
  });
}
