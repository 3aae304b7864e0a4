import { lossOf } from './loss.js';
import type { Contender } from './method.js';
import { type Rules, runOnce } from './one-run.js';
import type { Subject } from './problem.js';
import { sum } from './statistics/sample.js';

/** One run that every contender has to do. Its losses are weighted, so that those of all legs add up to a mean. */
interface Leg {
  readonly subject: Subject;
  readonly seed: number;
  readonly weight: number;
  latest: number;
  leaders: number;
}

/** Scores one contender after another on the same runs, and drops each as soon as it cannot beat the best so far. */
export class Race {
  /** Runs that were made, and that were saved by giving up. */
  runs = 0;
  spared = 0;
  private least = Infinity;
  private readonly legs: Leg[];

  constructor(
    subjects: readonly Subject[],
    seeds: readonly number[],
    private readonly rules: Rules,
    private readonly signal: AbortSignal | undefined,
  ) {
    const weights = weightsOf(subjects);
    this.legs = seeds.flatMap((seed) =>
      subjects.map((subject, at) => ({ subject, seed, weight: weights[at] / seeds.length, latest: 0, leaders: 0 })),
    );
  }

  /** The mean loss. One who is dropped is taken to do the rest as the leader did, which says more than "worse". */
  async score(contender: Contender): Promise<number> {
    const { legs, signal } = this;
    // The legs that cost most come first, since they decide soonest.
    legs.sort((a, b) => b.latest - a.latest);
    let total = 0;
    for (const [index, leg] of legs.entries()) {
      if (total > this.least) {
        this.spared += legs.length - index;
        return total + sum(legs.slice(index).map(({ leaders }) => leaders));
      }
      const run = await runOnce(leg.subject, contender, leg.seed, this.rules, signal);
      if (!run) return NaN;
      this.runs++;
      leg.latest = leg.weight * lossOf(run, leg.subject.facts);
      total += leg.latest;
    }
    if (total < this.least) for (const leg of legs) leg.leaders = leg.latest;
    this.least = Math.min(this.least, total);
    return total;
  }
}

/** They add up to 1. */
export function weightsOf(subjects: readonly Subject[]): number[] {
  const weights = subjects.map(({ problem }) => problem.weight ?? 1);
  const all = sum(weights);
  return weights.map((weight) => weight / all);
}
