import { boolean, choice, real } from 'beeyard';
import { examples, meanSquaredError, task } from '../task.js';

const truth = ([a, b]: number[]): number => 2 + Math.sin(4 * a) + Math.abs(b) * a;
const TRAINING = examples(4, 40, 3, 0.1, truth);
const TESTS = examples(5, 60, 3, 0.1, truth);

const KERNELS = {
  gaussian: (square: number) => Math.exp(-square),
  laplace: (square: number) => Math.exp(-Math.sqrt(square)),
  cauchy: (square: number) => 1 / (1 + square),
};

/** Kernel ridge regression, with a width for each input. The third input is of no use. */
export const kernelRidge = task(
  {
    first: real(0.01, 100, { log: true }),
    second: real(0.01, 100, { log: true }),
    third: real(0.01, 100, { log: true }),
    ridge: real(1e-8, 10, { log: true }),
    kernel: choice(['gaussian', 'laplace', 'cauchy']),
    centre: boolean(),
  },
  ({ first, second, third, ridge, kernel, centre }) => {
    const alike = (p: readonly number[], q: readonly number[]): number =>
      KERNELS[kernel](((p[0] - q[0]) / first) ** 2 + ((p[1] - q[1]) / second) ** 2 + ((p[2] - q[2]) / third) ** 2);
    const count = TRAINING.length;
    const level = centre ? TRAINING.reduce((sum, { y }) => sum + y, 0) / count : 0;
    const rows = TRAINING.map(({ x, y }, i) => [
      ...TRAINING.map((other, j) => alike(x, other.x) + (i === j ? ridge : 0)),
      y - level,
    ]);
    // Gauss-Jordan elimination. A positive definite matrix needs no pivoting.
    for (const [i, pivot] of rows.entries()) {
      for (const row of rows) {
        const factor = row === pivot ? 0 : row[i] / pivot[i];
        for (let j = i; j <= count; j++) row[j] -= factor * pivot[j];
      }
    }
    const weights = rows.map((row, i) => row[count] / row[i]);
    return meanSquaredError(TESTS, (x) =>
      weights.reduce((sum, weight, i) => sum + weight * alike(x, TRAINING[i].x), level),
    );
  },
);
