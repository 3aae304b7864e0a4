import { choice, integer, real } from 'beeyard';
import { task } from '../task.js';

const FREQUENCIES = Array.from({ length: 40 }, (_, i) => 100 * 10 ** (i / 16));
const AMPLIFIERS = {
  slow: { hertz: 8e3, price: 0 },
  usual: { hertz: 1e5, price: 0.3 },
  fast: { hertz: 1e7, price: 1.5 },
};

/** A Sallen-Key low-pass filter with passive stages after it, against a fourth-order Butterworth curve at 2 kHz. */
export const filter = task(
  {
    r1: real(1e3, 1e5, { log: true }),
    r2: real(1e3, 1e5, { log: true }),
    c1: real(1e-9, 1e-6, { log: true }),
    c2: real(1e-10, 1e-7, { log: true }),
    corner: real(200, 5e4, { log: true }),
    stages: integer(0, 4),
    amplifier: choice(['slow', 'usual', 'fast']),
  },
  ({ r1, r2, c1, c2, corner, stages, amplifier }) => {
    const { hertz, price } = AMPLIFIERS[amplifier];
    const decibels = (power: number): number => 10 * Math.log10(power);
    const misses = FREQUENCIES.map((frequency) => {
      const omega = 2 * Math.PI * frequency;
      const active = (1 - omega ** 2 * r1 * r2 * c1 * c2) ** 2 + (omega * c2 * (r1 + r2)) ** 2;
      const passive = (1 + (frequency / corner) ** 2) ** stages * (1 + (frequency / hertz) ** 2);
      return decibels(active * passive) - decibels(1 + (frequency / 2000) ** 8);
    });
    return Math.hypot(...misses) / Math.sqrt(misses.length) + price + 0.1 * stages;
  },
);
