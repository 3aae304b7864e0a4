export type { KnapsackProblem } from './problem.js';
