import type { AssignmentProblem } from '../assignment/problem.js';
import type { FlowShopProblem } from '../flow-shop/problem.js';
import type { KnapsackProblem } from '../knapsack/problem.js';
import type { MatrixProblem, PointsProblem } from '../tours/problem.js';

/** The tour problems that are plain data. */
export type ListedCities = PointsProblem | MatrixProblem;

/** A problem as a file gives it: plain data, which can be sent to another thread. */
export type Instance = (
  | { readonly kind: 'tsp'; readonly problem: ListedCities }
  | { readonly kind: 'qap'; readonly problem: AssignmentProblem }
  | { readonly kind: 'flowshop'; readonly problem: FlowShopProblem }
  | { readonly kind: 'knapsack'; readonly problem: KnapsackProblem }
) & {
  /** Of the cities or items, by index, where a CSV file has them. They may repeat. */
  readonly names?: readonly string[];
};

export type ProblemKind = Instance['kind'];

/** What the indexes of a solution stand for. */
export const ELEMENTS = { tsp: 'city', qap: 'location', flowshop: 'job', knapsack: 'item' } as const;

export function sizeOf({ kind, problem }: Instance): number {
  if (kind === 'tsp') return (problem.points ?? problem.matrix).length;
  if (kind === 'qap') return problem.flows.length;
  return kind === 'flowshop' ? problem.times.length : problem.profits.length;
}
