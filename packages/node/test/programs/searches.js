import { createRng, minimize, optimize, optimizeRuns } from '../../../../dist/index.js';
import { inWorkers } from '../../../../dist/node.js';
import cost from './cost.js';
import recipe from './recipe.js';

const rng = createRng(1);
const tour = { points: Array.from({ length: 40 }, () => [rng.int(1000), rng.int(1000)]) };
const box = { bounds: Array.from({ length: 4 }, () => [-5, 5]) };
const ring = { islands: 3, epoch: 100, sources: 8 };

const byObjective =
  (settings) =>
  ({ workers, ...options }) =>
    minimize(workers ? inWorkers(new URL('cost.js', import.meta.url), { workers }) : cost, {
      ...box,
      ...settings,
      ...options,
    });

const byRecipe =
  (search, data, settings) =>
  ({ workers, ...options }) =>
    search(recipe(data), {
      ...settings,
      ...options,
      recipe: workers ? inWorkers(new URL('recipe.js', import.meta.url), { workers, data }) : undefined,
    });

/** Each takes run options and `workers`. Every budget ends inside a batch, and inside an epoch. */
export const SEARCHES = {
  abc: byObjective({ seed: 42, maxEvaluations: 1511, method: 'abc' }),
  auto: byObjective({ seed: 0, maxEvaluations: 1511 }),
  tour: byRecipe(optimize, tour, { seed: 42, maxEvaluations: 611 }),
  islands: byRecipe(optimize, box, { seed: 42, maxEvaluations: 2011, ...ring }),
  'islands on a tour': byRecipe(optimize, tour, { seed: 42, maxEvaluations: 611, ...ring, epoch: 40 }),
  'islands with a parallel objective': byObjective({ seed: 42, maxEvaluations: 1011, method: 'abc', ...ring }),
  runs: byRecipe(optimizeRuns, box, { seed: 42, maxEvaluations: 711, runs: 3, sources: 8 }),
};

/** The searches that have a file in fixtures/, and the evaluations at which it was saved. */
export const FIXTURES = { abc: 337, auto: 337, tour: 137, islands: 737, runs: 337 };

/** A result without its times. */
export function timeless(result) {
  return JSON.parse(JSON.stringify(result, (key, value) => (key === 'seconds' ? undefined : value)));
}
