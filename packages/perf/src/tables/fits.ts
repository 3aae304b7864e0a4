import { FITS } from '../problems/fits.js';
import { pick } from '../problems/pick.js';
import { countSuccesses } from '../successes.js';
import type { Line } from '../table.js';

const EVALUATIONS = 100_000;
const SEEDS = 5;

/** Seeds for which 'auto' fits a model to the last digits, from its bounds alone. Words pick problems by name. */
export async function* fits(only: readonly string[]): AsyncGenerator<Line> {
  for (const { name, cost, bounds, target } of pick(FITS, only)) {
    const { measured } = await countSuccesses(
      { name, evaluate: cost, bounds, target },
      { seeds: SEEDS, maxEvaluations: EVALUATIONS },
      (point) => cost(point) <= target,
    );
    yield { what: `${name} (${bounds.length} parameters)`, measured };
  }
}
