import type { Unit } from './results.js';

const POINTS_A_DECADE = 10;
/** Of the budget. No clock says much below it. */
const LEAST_SHARE_OF_SECONDS = 1e-4;

/** The efforts at which a run's best is known exactly, evenly spaced in logarithms. The last is the budget. */
export function gridOf(unit: Unit, budget: number): number[] {
  const decades = Math.log10(unit === 'evaluations' ? budget : 1 / LEAST_SHARE_OF_SECONDS);
  const points = Array.from({ length: Math.ceil(decades * POINTS_A_DECADE) + 1 }, (_, index) => {
    const effort = budget / 10 ** (index / POINTS_A_DECADE);
    return unit === 'evaluations' ? Math.round(effort) : effort;
  });
  return [...new Set(points)].reverse();
}
