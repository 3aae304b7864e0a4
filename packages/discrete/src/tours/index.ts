export { tourContext } from './context.js';
export { tourLength } from './length.js';
export type { Metric } from './metrics.js';
export type { FunctionProblem, MatrixProblem, PointsProblem, TourProblem } from './problem.js';
