// Only with `export *` does the bundler see that `import 'beeyard'` needs none of the readers.
export * from './assignment/index.js';
export * from './files/index.js';
export * from './flow-shop/index.js';
export * from './knapsack/index.js';
export * from './permutations/context.js';
export * from './selections/index.js';
export * from './tours/index.js';
