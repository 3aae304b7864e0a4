export { type PermutationOptions, permutationContext } from './permutations/context.js';
export { tourContext } from './tours/context.js';
export { tourLength } from './tours/length.js';
export type { Metric } from './tours/metrics.js';
export type { MatrixProblem, PointsProblem, TourProblem } from './tours/problem.js';
export { parseTsplib } from './tsplib/instance.js';
export { parseTsplibTour } from './tsplib/tour.js';
