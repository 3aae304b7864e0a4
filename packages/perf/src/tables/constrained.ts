import { CONSTRAINED, type ConstrainedProblem } from '../problems/constrained.js';
import { pick } from '../problems/pick.js';
import { countSuccesses } from '../successes.js';
import { atLeast, type Line } from '../table.js';

const EVALUATIONS = 50_000;
const SEEDS = 10;
/** Relative to the best known cost. */
const TOLERANCE = 1e-4;

/** Seeds for which 'auto' finds a feasible point near the best known. Words pick problems by name. */
export async function* constrained(only: readonly string[]): AsyncGenerator<Line> {
  for (const { name, cost, options, bestKnown } of pick(CONSTRAINED, only)) {
    const target = bestKnown + TOLERANCE * Math.abs(bestKnown);
    const { count, measured } = await countSuccesses(
      { name, evaluate: cost, ...options, target },
      { seeds: SEEDS, maxEvaluations: EVALUATIONS },
      (point) => isFeasible(point, options) && cost(point) <= target,
    );
    yield { what: name, measured, goal: atLeast(count, SEEDS - 1) };
  }
}

function isFeasible(
  point: readonly number[],
  { bounds, constraints, integers = [] }: ConstrainedProblem['options'],
): boolean {
  return (
    bounds.every(([low, high], i) => point[i] >= low && point[i] <= high) &&
    integers.every((i) => Number.isInteger(point[i])) &&
    constraints.every((constraint) => constraint(point) <= 0)
  );
}
