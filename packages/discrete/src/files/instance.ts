import type { AssignmentProblem } from '../assignment/problem.js';
import type { FlowShopProblem } from '../flow-shop/problem.js';
import type { KnapsackProblem } from '../knapsack/problem.js';
import type { MatrixProblem, PointsProblem } from '../tours/problem.js';

/** The tour problems that are plain data. */
export type ListedCities = PointsProblem | MatrixProblem;

/** The problem of each kind. */
export interface Problems {
  tsp: ListedCities;
  qap: AssignmentProblem;
  flowshop: FlowShopProblem;
  knapsack: KnapsackProblem;
}

export type ProblemKind = keyof Problems;

/** A problem as a file gives it: plain data, which can be sent to another thread. */
export type Instance<Kind extends ProblemKind = ProblemKind> = {
  [Each in Kind]: {
    readonly kind: Each;
    readonly problem: Problems[Each];
    /** Of the cities or items, by index, where a CSV file has them. They may repeat. */
    readonly names?: readonly string[];
  };
}[Kind];

/** What the indexes of a solution stand for. */
export const ELEMENTS = { tsp: 'city', qap: 'location', flowshop: 'job', knapsack: 'item' } as const;

export function sizeOf({ kind, problem }: Instance): number {
  if (kind === 'tsp') return (problem.points ?? problem.matrix).length;
  if (kind === 'qap') return problem.flows.length;
  return kind === 'flowshop' ? problem.times.length : problem.profits.length;
}
