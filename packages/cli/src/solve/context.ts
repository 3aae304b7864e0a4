import type { Context } from '@beeyard/core';
import { assignmentContext, flowShopContext, type Instance, knapsackContext, tourContext } from '@beeyard/discrete';

/** The one way from an instance, which is plain data, to its search. */
export function contextOf({ kind, problem }: Instance): Context<number[], unknown> {
  switch (kind) {
    case 'tsp':
      return tourContext(problem);
    case 'qap':
      return assignmentContext(problem);
    case 'flowshop':
      return flowShopContext(problem);
    case 'knapsack':
      return knapsackContext(problem);
  }
}
