export { type Bounds, MOST_DIMENSIONS } from './bounds.js';
export { boxSearch, type MinimizeOptions, maximize, minimize, type VectorResult, withNames } from './minimize.js';
export type { VectorObjective } from './objective.js';
export type { VectorOptions } from './problem.js';
export { type SwarmOptions, swarmContext } from './swarm-context.js';
export { vectorContext } from './vector-context.js';
