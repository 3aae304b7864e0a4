export { knapsackContext } from './context.js';
export type { KnapsackProblem } from './problem.js';
export { knapsackProfit } from './profit.js';
