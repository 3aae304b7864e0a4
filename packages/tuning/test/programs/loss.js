import { boolean, choice, integer, real } from '../../../../dist/index.js';

export const space = {
  rate: real(1e-5, 0.1, { log: true }),
  depth: integer(1, 10),
  kind: choice(['a', 'b']),
  bias: boolean(),
};

/** With a region that fails, and one of infinite costs. */
export default function loss({ rate, depth, kind, bias }) {
  if (rate > 0.02) return NaN;
  if (depth === 10) return Infinity;
  return (Math.log10(rate) + 3) ** 2 + (depth - 4) ** 2 / 9 + Number(kind !== 'b') + Number(!bias) / 2;
}
