import { minimize } from 'beeyard';
import { easom, rastrigin, sphere } from 'beeyard/benchmarks';
import { atMost, type Line, seeds } from '../table.js';

/** The classic colony with 25 sources and 500,000 evaluations: the worst of ten seeds. */
export async function* classic(): AsyncGenerator<Line> {
  for (const [{ name, evaluate, bounds, optimum }, tolerance] of [
    [sphere(), 1e-12],
    [rastrigin(), 1e-12],
    [easom(), 0],
  ] as const) {
    let worst = -Infinity;
    for (const seed of seeds(10)) {
      const { solution } = await minimize(evaluate, {
        bounds,
        method: 'abc',
        sources: 25,
        maxEvaluations: 500_000,
        seed,
      });
      worst = Math.max(worst, evaluate(solution) - optimum);
    }
    const what = `${name} in ${bounds.length} dimensions, worst of ten seeds`;
    yield { what, measured: `${Number(worst.toPrecision(2))} above the optimum`, goal: atMost(worst, tolerance) };
  }
}
