import { bbob } from 'beeyard/benchmarks';
import { seeds } from './table.js';

/** Evaluations a dimension at which a run is scored. */
export const BUDGETS: readonly number[] = [100, 1000, 10_000];
/** Distances above the optimum, from 1e2 down to 1e-8, five a decade. */
const PRECISIONS = Array.from({ length: 51 }, (_, index) => 10 ** (2 - index / 5));

/** Fits `minimize`'s options. The optimizer is to stop at `target`, which is the last one that scores. */
export interface Task {
  readonly bounds: [low: number, high: number][];
  readonly seed: number;
  readonly maxEvaluations: number;
  readonly target: number;
}

/** What it returns is awaited and ignored: only its calls of the objective count. */
export type Optimizer = (objective: (point: readonly number[]) => number, task: Task) => unknown;

export interface Trials {
  readonly dimensions: number;
  readonly instances: readonly number[];
  readonly seed: number;
  /** Default all 24. */
  readonly functions?: readonly number[];
  /** Default `BUDGETS`. */
  readonly budgets?: readonly number[];
}

export interface Score {
  /** For each budget, the share of (function, instance, target) reached within it. */
  readonly scores: number[];
  readonly functions: { readonly name: string; readonly scores: number[] }[];
}

export async function scoreBbob(optimizer: Optimizer, trials: Trials): Promise<Score> {
  const { dimensions, instances, seed, functions: numbers = seeds(24), budgets = BUDGETS } = trials;
  const limits = budgets.map((budget) => budget * dimensions);
  const functions: Score['functions'] = [];
  for (const number of numbers) {
    const runs: number[][] = [];
    for (const instance of instances) {
      const { evaluate, bounds, optimum } = bbob({ function: number, dimensions, instance });
      const targets = PRECISIONS.map((precision) => optimum + precision);
      const reachedAt: number[] = [];
      let evaluations = 0;
      const counted = (point: readonly number[]): number => {
        const value = evaluate(point);
        evaluations++;
        while (reachedAt.length < targets.length && value <= targets[reachedAt.length]) reachedAt.push(evaluations);
        return value;
      };
      await optimizer(counted, {
        bounds,
        // A seed for each run, so that one lucky start does not serve them all.
        seed: seed * 100_000 + instance * 100 + number,
        maxEvaluations: Math.max(...limits),
        target: Math.min(...targets),
      });
      runs.push(limits.map((limit) => reachedAt.filter((at) => at <= limit).length / targets.length));
    }
    functions.push({ name: bbob({ function: number }).name, scores: meanScores(runs) });
  }
  return { scores: meanScores(functions.map(({ scores }) => scores)), functions };
}

/** The mean at each budget. */
export function meanScores(rows: readonly (readonly number[])[]): number[] {
  return rows[0].map((_, budget) => rows.reduce((sum, row) => sum + row[budget], 0) / rows.length);
}
