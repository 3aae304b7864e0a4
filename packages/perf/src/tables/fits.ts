import { minimize } from 'beeyard';
import { FITS } from '../problems/fits.js';
import { pick } from '../problems/pick.js';
import { type Line, median, seeds } from '../table.js';

const EVALUATIONS = 100_000;
const SEEDS = 5;

/** Seeds for which 'auto' fits a model to the last digits, from its bounds alone. Words pick problems by name. */
export async function* fits(only: readonly string[]): AsyncGenerator<Line> {
  for (const { name, cost, bounds, target } of pick(FITS, only)) {
    const spent: number[] = [];
    for (const seed of seeds(SEEDS)) {
      const { solution, evaluations } = await minimize(cost, {
        bounds,
        method: 'auto',
        seed,
        target,
        maxEvaluations: EVALUATIONS,
      });
      if (cost(solution) <= target) spent.push(evaluations);
    }
    const effort = spent.length > 0 ? `, in a median of ${median(spent).toFixed(0)} evaluations` : '';
    yield { what: `${name} (${bounds.length} parameters)`, measured: `${spent.length} of ${SEEDS} seeds${effort}` };
  }
}
