import { boolean, choice, integer, real } from 'beeyard';
import { task } from '../task.js';

const STEPS = 300;
const SIZE = 6;

/** A gradient method on Rosenbrock's valley. Long strides diverge, and those trials fail. */
export const descent = task(
  {
    method: choice(['momentum', 'adam', 'sign']),
    rate: real(1e-5, 1, { log: true }),
    forgetting: real(0.005, 1, { log: true }),
    scaleForgetting: real(1e-4, 0.5, { log: true }),
    clip: real(0.1, 1e6, { log: true }),
    warmUp: integer(0, 100, { step: 10 }),
    cosine: boolean(),
  },
  ({ method, rate, forgetting, scaleForgetting, clip, warmUp, cosine }) => {
    const x = Array.from({ length: SIZE }, (_, i) => (i % 2 ? 1.5 : -0.5));
    const mean = x.map(() => 0);
    const square = x.map(() => 0);
    const bend = (i: number): number => (i >= 0 && i < SIZE - 1 ? x[i + 1] - x[i] ** 2 : 0);
    for (let step = 1; step <= STEPS; step++) {
      const gradient = x.map((at, i) => 200 * bend(i - 1) - 400 * at * bend(i) - (i < SIZE - 1 ? 2 * (1 - at) : 0));
      const shrink = Math.min(1, clip / Math.hypot(...gradient));
      const stride =
        rate * Math.min(1, step / (warmUp + 1)) * (cosine ? (1 + Math.cos((Math.PI * step) / STEPS)) / 2 : 1);
      const seen = 1 - (1 - scaleForgetting) ** step;
      for (const [i, slope] of gradient.entries()) {
        mean[i] += forgetting * (shrink * slope - mean[i]);
        square[i] += scaleForgetting * ((shrink * slope) ** 2 - square[i]);
        if (method === 'adam') x[i] -= (stride * mean[i]) / (Math.sqrt(square[i] / seen) + 1e-8);
        else x[i] -= stride * (method === 'sign' ? Math.sign(mean[i]) : mean[i] / forgetting);
      }
    }
    const cost = x.slice(0, -1).reduce((sum, at, i) => sum + 100 * bend(i) ** 2 + (1 - at) ** 2, 0);
    return cost < 1e6 ? cost : NaN;
  },
);
