import { firstKernel, refit } from './model/fit.js';
import { GaussianProcess, type Sample } from './model/gaussian-process.js';
import type { Kernel, Spot } from './model/kernel.js';
import { logChanceBelowZero, logExpectedImprovement } from './model/normal.js';
import { costSamples, hasCost, isUsable, type Note, riskSamples } from './samples.js';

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
  const steps = notes.length <= 60 ? 8 : notes.length <= 150 ? 4 : 2;
  const fit = (kernel: Kernel, samples: Sample[]): Kernel =>
    samples.length > 1 ? refit(kernel, samples, steps) : kernel;
  return { cost: fit(cost, costSamples(notes)), risk: fit(risk, riskSamples(notes)) };
}

/**
 * Says how much a trial at a spot promises: the logarithm of its expected improvement, times its chance to be usable.
 * `notes` are best first, and `pending` are under way.
 */
export function appraiser(
  surrogate: Surrogate,
  notes: readonly Note[],
  pending: readonly Spot[],
): (spot: Spot) => number {
  const risks = riskSamples(notes);
  const risk = risks.length > 0 ? new GaussianProcess(surrogate.risk, risks) : undefined;
  const safety = (spot: Spot): number => (risk ? logChanceBelowZero(risk.predict(spot)) : 0);
  const leaders = notes.filter(isUsable).slice(0, 5);
  if (leaders.length === 0) {
    for (const spot of pending) risk?.visit(spot);
    return safety;
  }

  const cost = new GaussianProcess(surrogate.cost, costSamples(notes));
  for (const note of notes) if (!hasCost(note)) cost.visit(note.spot);
  for (const spot of pending) cost.visit(spot);
  const rivals = [...leaders.map(({ spot }) => spot), ...pending.filter((spot) => safety(spot) > -Math.LN2)];
  const best = Math.min(...rivals.map((spot) => cost.predict(spot).mean));
  return (spot) => logExpectedImprovement(cost.predict(spot), best) + safety(spot);
}
