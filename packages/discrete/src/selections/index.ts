export { type BitsOptions, bitsContext } from './bits-context.js';
export { type SubsetOptions, subsetContext } from './subset-context.js';
