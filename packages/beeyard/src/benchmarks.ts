export { type BbobOptions, bbob, easom, rastrigin, sphere, type TestFunction } from '@beeyard/benchmarks';
