import { boolean, choice, createRng, integer, real } from 'beeyard';
import { examples, meanSquaredError, task } from '../task.js';

const truth = ([a, b, c]: number[]): number => Math.sin(3 * a) + 2 * b * b + Math.sign(c) / 2;
/** Every twelfth is an outlier. */
const TRAINING = examples(9, 120, 4, 0.2, truth).map(({ x, y }, i) => ({ x, y: i % 12 ? y : y + 4 * Math.cos(i) }));
const TESTS = examples(10, 100, 4, 0.2, truth);

const PULLS = {
  squared: (miss: number) => miss,
  absolute: Math.sign,
  huber: (miss: number) => Math.min(0.5, Math.max(-0.5, miss)),
};

/** Gradient boosting of stumps on binned inputs. The cost is the error on other data. */
export const boosting = task(
  {
    rounds: integer(5, 150, { log: true }),
    shrinkage: real(0.005, 2, { log: true }),
    ridge: real(0.01, 300, { log: true }),
    sample: real(0.1, 1),
    bins: integer(2, 32, { log: true }),
    loss: choice(['squared', 'absolute', 'huber']),
    inTurn: boolean(),
  },
  ({ rounds, shrinkage, ridge, sample, bins, loss, inTurn }) => {
    const rng = createRng(11);
    const binOf = (value: number): number => Math.floor(((value + 1) / 2) * bins);
    // Stumps add up to one table for each input.
    const tables = TRAINING[0].x.map(() => new Float64Array(bins));
    const predict = (x: readonly number[]): number => tables.reduce((sum, table, i) => sum + table[binOf(x[i])], 0);
    for (let round = 0; round < rounds; round++) {
      const input = inTurn ? round % tables.length : rng.int(tables.length);
      const sums = new Float64Array(bins);
      const counts = new Float64Array(bins);
      for (const { x, y } of TRAINING) {
        if (!rng.chance(sample)) continue;
        sums[binOf(x[input])] += PULLS[loss](y - predict(x));
        counts[binOf(x[input])]++;
      }
      for (let bin = 1; bin < bins; bin++) {
        sums[bin] += sums[bin - 1];
        counts[bin] += counts[bin - 1];
      }
      let best = { gain: -1, last: 0, left: 0, right: 0 };
      for (let last = 0; last < bins - 1; last++) {
        const rest = sums[bins - 1] - sums[last];
        const left = sums[last] / (counts[last] + ridge);
        const right = rest / (counts[bins - 1] - counts[last] + ridge);
        const gain = left * sums[last] + right * rest;
        if (gain > best.gain) best = { gain, last, left, right };
      }
      for (let bin = 0; bin < bins; bin++)
        tables[input][bin] += shrinkage * (bin <= best.last ? best.left : best.right);
    }
    return meanSquaredError(TESTS, predict);
  },
);
