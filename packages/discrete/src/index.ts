export * from './assignment/index.js';
export * from './files/index.js';
export * from './flow-shop/index.js';
export * from './knapsack/index.js';
export { type PermutationOptions, permutationContext } from './permutations/context.js';
export * from './selections/index.js';
export * from './tours/index.js';
