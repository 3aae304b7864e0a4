export { type Bounds, MOST_DIMENSIONS } from './box.js';
export { type MinimizeOptions, maximize, minimize } from './minimize.js';
export { type VectorObjective, type VectorOptions, vectorContext } from './vector-context.js';
