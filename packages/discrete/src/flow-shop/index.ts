export type { FlowShopProblem } from './problem.js';
