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
  /** The solutions of the open batch that were asked so far. */
  asked: Solution[] = [];
  /** Their scores, by position. Those before `booked` are in the counts. */
  told: (Candidate<Solution> | undefined)[] = [];
  booked = 0;
  size: number;
  evaluations = 0;
  failures = 0;
  /** The count of evaluations at which the best was found. */
  bestAt = 0;

  constructor(
    readonly search: Search<Solution>,
    readonly goal: Goal,
    public best: Candidate<Solution> | undefined,
  ) {
    this.size = search.batchSize;
  }

  /** The solution at a position of the batch, made on demand. Positions are first asked in order. */
  ask(position: number): Solution {
    if (position === this.asked.length) this.asked.push(this.search.propose(position));
    return this.asked[position];
  }

  tell(position: number, candidate: Candidate<Solution>): void {
    this.told[position] = candidate;
  }

  /** Books the next score and returns it, unless it has not been told yet. */
  book(): Candidate<Solution> | undefined {
    const candidate = this.booked < this.told.length ? this.told[this.booked] : undefined;
    if (candidate === undefined) return undefined;
    this.booked++;
    this.evaluations++;
    if (!isValid(candidate)) this.failures++;
    if (isNewBest(candidate, this.best, this.goal)) {
      this.best = candidate;
      this.bestAt = this.evaluations;
    }
    return candidate;
  }

  /** Hands the batch to the search and opens the next, if every score is booked. */
  closeBatch(): boolean {
    if (this.booked < this.size) return false;
    this.search.absorb(this.told.filter((candidate) => candidate !== undefined));
    this.asked = [];
    this.told = [];
    this.booked = 0;
    this.size = this.search.batchSize;
    return true;
  }

  /** Scores that wait for an earlier one are part of the truth too. */
  totals(): Totals<Solution> {
    const waiting = this.told.slice(this.booked).filter((candidate) => candidate !== undefined);
    return {
      best: bestOf([this.best, ...waiting], this.goal),
      evaluations: this.evaluations + waiting.length,
      failures: this.failures + waiting.filter((candidate) => !isValid(candidate)).length,
      cycles: this.search.cycles,
    };
  }

  save(forms: Forms<Solution>): unknown {
    return ledgerForm(forms).encode({ ...this, search: this.search.save(forms) });
  }

  load(saved: unknown, forms: Forms<Solution>): void {
    const { search, ...books } = ledgerForm(forms).parse(saved);
    this.search.load(search, forms);
    Object.assign(this, { best: undefined, ...books, size: this.search.batchSize });
    const { asked, told, booked, size } = this;
    if (asked.length > size || told.length > asked.length || told.slice(0, booked).filter(Boolean).length < booked) {
      throw new RangeError('the open batch does not fit the search');
    }
  }
}

function ledgerForm<Solution>({ solution, candidate, count }: Forms<Solution>) {
  return z.object({
    asked: z.array(solution),
    told: z.array(candidate.optional()),
    booked: count,
    evaluations: count,
    failures: count,
    bestAt: count,
    best: candidate.optional(),
    search: z.unknown(),
  });
}
