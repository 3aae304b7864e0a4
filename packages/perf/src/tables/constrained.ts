import { minimize } from 'beeyard';
import { CONSTRAINED, type ConstrainedProblem } from '../problems/constrained.js';
import { pick } from '../problems/pick.js';
import { atLeast, type Line, median, seeds } from '../table.js';

const EVALUATIONS = 50_000;
const SEEDS = 10;
/** Relative to the best known cost. */
const TOLERANCE = 1e-4;

/** Seeds for which 'auto' finds a feasible point near the best known. Words pick problems by name. */
export async function* constrained(only: readonly string[]): AsyncGenerator<Line> {
  for (const { name, cost, options, bestKnown } of pick(CONSTRAINED, only)) {
    const target = bestKnown + TOLERANCE * Math.abs(bestKnown);
    const spent: number[] = [];
    for (const seed of seeds(SEEDS)) {
      const { solution, evaluations } = await minimize(cost, {
        ...options,
        method: 'auto',
        seed,
        target,
        maxEvaluations: EVALUATIONS,
      });
      if (isFeasible(solution, options) && cost(solution) <= target) spent.push(evaluations);
    }
    const effort = spent.length > 0 ? `, in a median of ${median(spent).toFixed(0)} evaluations` : '';
    yield {
      what: name,
      measured: `${spent.length} of ${SEEDS} seeds${effort}`,
      goal: atLeast(spent.length, SEEDS - 1),
    };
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
