export { type InstanceOptions, parseInstances } from './detect.js';
export { parseFlowShop } from './flow-shop.js';
export type { Instance, ProblemKind } from './instance.js';
export { parseKnapsack } from './knapsack.js';
export { parseQaplib } from './qaplib.js';
export { parseQaplibSolution } from './qaplib-solution.js';
export { formatSolution, parseSolution, SOLUTION_FORMATS, type SolutionFormat } from './solutions.js';
export { parseTsplib } from './tsplib/instance.js';
export { parseTsplibTour } from './tsplib/tour.js';
