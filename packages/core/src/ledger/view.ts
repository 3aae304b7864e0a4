import type { Candidate } from '../candidate.js';
import type { Plan } from '../storage/snapshot.js';

/** What can be read of a search at any time, while it works too. Nothing that is read here changes afterwards. */
export class View<Solution> {
  constructor(protected readonly plan: Plan<Solution>) {}

  /** The best candidate so far, or nothing before the first valid score. */
  get best(): Candidate<Solution> | undefined {
    return this.plan.ledger.totals().best;
  }

  /** The food sources, of all islands. */
  get field(): Candidate<Solution>[] {
    return [...this.plan.ledger.search.field];
  }

  get evaluations(): number {
    return this.plan.ledger.totals().evaluations;
  }

  get failures(): number {
    return this.plan.ledger.totals().failures;
  }

  get cycles(): number {
    return this.plan.ledger.search.cycles;
  }

  get seed(): number {
    return this.plan.seed;
  }
}
