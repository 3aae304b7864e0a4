export { type Bounds, MOST_DIMENSIONS } from './box.js';
export { type MinimizeOptions, maximize, minimize, type VectorResult } from './minimize.js';
export type { VectorObjective } from './objective.js';
export type { VectorOptions } from './problem.js';
export { type SwarmOptions, swarmContext } from './swarm-context.js';
export { vectorContext } from './vector-context.js';
