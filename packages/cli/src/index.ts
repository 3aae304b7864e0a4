// Only with `export *` does the bundler see that a worker's recipes need none of the command.
export * from './main.js';
export * from './recipes.js';
