import { createExperiment, easom, rastrigin, sphere } from 'beeyard/benchmarks';
import { atMost, type Line } from '../table.js';

/** The classic colony with 25 sources and 500,000 evaluations: the worst of ten seeds. */
export async function* classic(): AsyncGenerator<Line> {
  for (const [{ name, evaluate, bounds, optimum }, tolerance] of [
    [sphere(), 1e-12],
    [rastrigin(), 1e-12],
    [easom(), 0],
  ] as const) {
    const { runs } = await createExperiment({
      // From the whole box, and with no optimum at which a run would stop.
      problems: [{ name, evaluate, bounds }],
      methods: [{ method: 'abc', sources: 25 }],
      seeds: 10,
      maxEvaluations: 500_000,
    }).run();
    const worst = Math.max(...runs.map(({ fitness }) => fitness - optimum));
    const what = `${name} in ${bounds.length} dimensions, worst of ten seeds`;
    yield { what, measured: `${Number(worst.toPrecision(2))} above the optimum`, goal: atMost(worst, tolerance) };
  }
}
