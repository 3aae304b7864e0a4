import { bbobSuite, createExperiment, type Method, targetShare } from 'beeyard/benchmarks';

/** Evaluations a dimension at which a run is scored. */
export const BUDGETS: readonly number[] = [100, 1000, 10_000];

export interface Trials {
  readonly dimensions: number;
  readonly instances: readonly number[];
  readonly seeds: readonly number[];
  /** Points outside the box are scored too, as BBOB allows. */
  readonly unbounded?: boolean;
}

/** Leaves room between two seeds for the offset that each function and instance adds. */
const SEED_STRIDE = 100_000;

/** For each budget, the share of (function, instance, target) reached within it. */
export async function scoreBbob(
  method: Method,
  { dimensions, instances, seeds, unbounded }: Trials,
): Promise<number[]> {
  const results = await createExperiment({
    problems: bbobSuite({ dimensions, instances }).map((problem) => ({ ...problem, unbounded })),
    methods: [method],
    seeds: seeds.map((seed) => seed * SEED_STRIDE),
    maxEvaluations: Math.max(...BUDGETS) * dimensions,
  }).run();
  return BUDGETS.map((budget) => targetShare(results, results.methods[0].name, budget * dimensions));
}
