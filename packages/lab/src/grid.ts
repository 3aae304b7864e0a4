import type { Unit } from './results.js';

const POINTS_A_DECADE = 10;
/** A run takes about this long to start. */
const LEAST_SECONDS = 1e-3;

/** The efforts at which a run's best is known exactly, evenly spaced in logarithms. The last is the budget. */
export function gridOf(unit: Unit, budget: number): number[] {
  const decades = Math.log10(unit === 'evaluations' ? budget : Math.max(10, budget / LEAST_SECONDS));
  const points = Array.from({ length: Math.ceil(decades * POINTS_A_DECADE) + 1 }, (_, index) => {
    const effort = budget / 10 ** (index / POINTS_A_DECADE);
    return unit === 'evaluations' ? Math.round(effort) : effort;
  });
  return [...new Set(points)].reverse();
}
