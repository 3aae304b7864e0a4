import type { Candidate } from '../candidate.js';
import type { Setup } from './setup.js';

/** What can be read of a search at any time, while it works too. Nothing that is read here changes afterwards. */
export class View<Solution> {
  constructor(protected readonly setup: Setup<Solution>) {}

  /** The best candidate so far, or nothing before the first valid score. */
  get best(): Candidate<Solution> | undefined {
    return this.setup.ledger.totals().best;
  }

  /** The food sources, of all islands. */
  get field(): Candidate<Solution>[] {
    return [...this.setup.ledger.search.field];
  }

  get evaluations(): number {
    return this.setup.ledger.totals().evaluations;
  }

  get failures(): number {
    return this.setup.ledger.totals().failures;
  }

  get cycles(): number {
    return this.setup.ledger.search.cycles;
  }

  get seed(): number {
    return this.setup.seed;
  }
}
