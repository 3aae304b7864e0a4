export { type BbobOptions, bbob } from './bbob/suite.js';
export { easom, rastrigin, sphere } from './classic.js';
export type { TestFunction } from './test-function.js';
