import { OptionError } from '@beeyard/core';
import { subsetFault } from '../selections/subset.js';
import { brokenConstraint, type Goods, goodsOf, profitOf } from './goods.js';
import { checkKnapsack, type KnapsackProblem, type MultiKnapsack } from './problem.js';

/** The profit of the chosen items, given as ascending indexes from 0. Throws an `OptionError` if they do not fit. */
export function knapsackProfit(problem: KnapsackProblem, chosen: readonly number[]): number {
  const checked = checkKnapsack(problem);
  const goods = goodsOf(checked);
  const fault = choiceFault(chosen, checked, goods);
  if (fault) throw new OptionError('chosen', `is not valid: ${fault}`);
  return profitOf(chosen, goods);
}

/** Why these are not items that fit together, or nothing if they are. */
export function choiceFault(chosen: readonly number[], problem: MultiKnapsack, goods: Goods): string | undefined {
  const fault = subsetFault(chosen, goods.profits.length);
  if (fault) return fault;
  const broken = brokenConstraint(chosen, goods);
  if (broken < 0) return undefined;
  const load = chosen.reduce((sum, item) => sum + problem.weights[broken][item], 0);
  const limit = problem.capacities.length === 1 ? 'the capacity' : `capacities[${broken}]`;
  return `it weighs ${load}, and ${limit} is ${problem.capacities[broken]}`;
}
