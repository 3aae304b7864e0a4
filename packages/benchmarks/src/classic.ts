import { type Size, type TestFunction, testFunction } from './test-function.js';

/** Σ x², on [-100, 100]: one smooth bowl. */
export function sphere(size?: Size): TestFunction {
  return testFunction({ name: 'sphere', evaluate: sumOfSquares, reach: 100, optimum: 0, at: 0 }, size);
}

/** Σ x² + 10 (1 − cos 2πx), on [-5.12, 5.12]: a local minimum near every point of the integer grid. */
export function rastrigin(size?: Size): TestFunction {
  return testFunction({ name: 'rastrigin', evaluate: ripples, reach: 5.12, optimum: 0, at: 0 }, size);
}

/** −cos x cos y exp(−(x − π)² − (y − π)²), on [-100, 100]²: one small hole in a plain. */
export function easom(size?: Size): TestFunction {
  return testFunction({ name: 'easom', evaluate: hole, reach: 100, optimum: -1, at: Math.PI, dimensions: 2 }, size);
}

function sumOfSquares(point: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < point.length; i++) sum += point[i] * point[i];
  return sum;
}

function ripples(point: readonly number[]): number {
  let sum = 0;
  for (const x of point) sum += x * x + 10 * (1 - Math.cos(2 * Math.PI * x));
  return sum;
}

function hole([x, y]: readonly number[]): number {
  return -Math.cos(x) * Math.cos(y) * Math.exp(-((x - Math.PI) ** 2) - (y - Math.PI) ** 2);
}
