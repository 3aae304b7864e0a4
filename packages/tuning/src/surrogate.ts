import { firstKernel, refit } from './model/fit.js';
import { GaussianProcess, type Sample } from './model/gaussian-process.js';
import type { Kernel, Spot } from './model/kernel.js';
import { logChanceBelowZero, logExpectedImprovement } from './model/normal.js';
import { costSamples, isUsable, type Note, riskSamples } from './samples.js';

/** All that is kept of the two models: one of the cost, and one of the risk that a trial is of no use. */
export interface Surrogate {
  readonly cost: Kernel;
  readonly risk: Kernel;
}

export function firstSurrogate(dimensions: number): Surrogate {
  return { cost: firstKernel(dimensions), risk: firstKernel(dimensions) };
}

export function refitted({ cost, risk }: Surrogate, notes: readonly Note[]): Surrogate {
  // A step costs the cube of the samples, and the more there are, the less a batch changes.
  const steps = notes.length <= 60 ? 6 : notes.length <= 150 ? 4 : 2;
  const fit = (kernel: Kernel, samples: Sample[]): Kernel =>
    samples.length > 1 ? refit(kernel, samples, steps) : kernel;
  return { cost: fit(cost, costSamples(notes)), risk: fit(risk, riskSamples(notes)) };
}

/** The weight of the risk. Far above 1, because a smooth model underrates a cliff. Tuned on the benchmark's mixed tasks. */
const RISK_WEIGHT = 3;

interface Evidence {
  /** Best first. */
  readonly notes: readonly Note[];
  /** The trials that are under way. */
  readonly pending: readonly Spot[];
  /** What the model's uncertainty is multiplied by. */
  readonly exploration: number;
  /** Whether the best cost may be luck. */
  readonly isNoisy: boolean;
}

/** Rates a spot: the logarithm of its expected improvement, less where a trial is likely to be of no use. */
export function acquisitionOf(
  surrogate: Surrogate,
  { notes, pending, exploration, isNoisy }: Evidence,
): (spot: Spot) => number {
  const risks = riskSamples(notes);
  const risk = risks.length > 0 ? new GaussianProcess(surrogate.risk, risks) : undefined;
  const safety = (spot: Spot): number => (risk ? logChanceBelowZero(risk.predict(spot)) : 0);
  if (!notes.some(isUsable)) {
    for (const spot of pending) risk?.add(spot);
    return safety;
  }

  const costs = costSamples(notes);
  const cost = new GaussianProcess(surrogate.cost, costs);
  for (const spot of pending) cost.add(spot);
  const rivals = [costs[0].spot, ...pending.filter((spot) => safety(spot) > -Math.LN2)];
  const best = Math.min(isNoisy ? Infinity : costs[0].value, ...rivals.map((spot) => cost.predict(spot).mean));
  const { noiseDeviation } = cost;
  return (spot) => {
    const { mean, deviation } = cost.predict(spot);
    // Where the uncertainty is no more than the noise, another trial teaches little.
    const novelty = Math.log1p(-noiseDeviation / Math.hypot(noiseDeviation, deviation));
    return (
      logExpectedImprovement({ mean, deviation: exploration * deviation }, best) + novelty + RISK_WEIGHT * safety(spot)
    );
  };
}
