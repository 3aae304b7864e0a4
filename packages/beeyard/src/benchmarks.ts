export { easom, rastrigin, sphere, type TestFunction } from '@beeyard/benchmarks';
