import { pace } from './pace.js';

/** Rastrigin's function, with a region of infinite values and one of NaN. */
export default function cost(x) {
  pace();
  if (x[0] > 4) return Infinity;
  if (x[1] < -4.5) return NaN;
  return x.reduce((sum, value) => sum + value * value + 10 - 10 * Math.cos(2 * Math.PI * value), 0);
}
