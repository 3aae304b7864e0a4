import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRng } from '../src/index.js';

const draws = (count, draw) => Array.from({ length: count }, draw);

function chiSquared(values, kinds) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  expect(counts.size).toBe(kinds);
  const expected = values.length / kinds;
  return [...counts.values()].reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
}

test('the generator is xoshiro128**: from the state 1, 2, 3, 4 it gives 11520, 0, 5927040, 70819200', () => {
  const rng = createRng([1, 2, 3, 4]);
  const float = (high, low) => ((high >>> 5) * 2 ** 26 + (low >>> 6)) / 2 ** 53;
  expect([rng.float(), rng.float()]).toEqual([float(11520, 0), float(5927040, 70819200)]);
});

test('seeds differ from each other, 0 and those past 32 bits too', () => {
  const firsts = [0, 1, 2, 2 ** 32, 2 ** 32 + 1, 2 ** 53 - 1].map((seed) => createRng(seed).float());
  expect(new Set(firsts).size).toBe(6);
});

test.each([-1, 0.5, NaN, '1', [0, 0, 0, 0], [1, 2, 3]])('the seed %j is refused', (seed) => {
  expect(() => createRng(seed)).toThrow(/^seed must be/);
});

test('a saved state continues the sequence, through JSON', () => {
  const rng = createRng(5);
  rng.normal();
  const copy = createRng(JSON.parse(JSON.stringify(rng.save())));
  expect(draws(9, () => copy.normal())).toEqual(draws(9, () => rng.normal()));
});

test('split generators are uncorrelated', () => {
  const parent = createRng(1);
  const [a, b] = [parent.split(), parent.split()];
  const covariance = (x, y) => draws(20_000, () => x.normal() * y.normal()).reduce((s, v) => s + v) / 20_000;
  expect(Math.abs(covariance(a, b))).toBeLessThan(0.03);
  expect(Math.abs(covariance(a, parent))).toBeLessThan(0.03);
});

// 20.5 is the 0.999 quantile for five degrees of freedom.
test.each([
  ['int', (rng) => rng.int(6)],
  ['a large int', (rng) => rng.int(6 * 2 ** 40) % 6],
  ['pick', (rng) => rng.pick('abcdef')],
  ['other', (rng) => rng.other(3, 7)],
  ['shuffle', (rng) => rng.shuffle([1, 2, 3]).join()],
])('%s is even', (_, draw) => {
  const rng = createRng(1);
  expect(
    chiSquared(
      draws(30_000, () => draw(rng)),
      6,
    ),
  ).toBeLessThan(20.5);
});

test('normal has the deviation and the tails of a normal', () => {
  const rng = createRng(2);
  const values = draws(400_000, () => rng.normal());
  expect(values.reduce((sum, x) => sum + x * x, 0) / values.length).toBeCloseTo(1, 1);
  // Nine bins by the normal's own quantiles; 26.1 is the 0.999 quantile for eight degrees of freedom.
  const edges = [
    -Infinity,
    -3.7190165,
    -2.3263479,
    -1.2815516,
    -0.1256613,
    0.1256613,
    1.2815516,
    2.3263479,
    3.7190165,
    Infinity,
  ];
  const expected = [0.0001, 0.0099, 0.09, 0.35, 0.1, 0.35, 0.09, 0.0099, 0.0001].map((share) => share * values.length);
  const counts = expected.map((_, bin) => values.filter((x) => x > edges[bin] && x <= edges[bin + 1]).length);
  expect(counts.reduce((sum, count, bin) => sum + (count - expected[bin]) ** 2 / expected[bin], 0)).toBeLessThan(26.1);
  expect(values.filter((x) => x > 1.96).length / values.length).toBeCloseTo(0.025, 2);
});

test('between stays in range, other avoids the index, and shuffle leaves its input', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(fc.nat(), finite, finite, fc.nat(4), (seed, a, b, index) => {
      const rng = createRng(seed);
      const value = rng.between(Math.min(a, b), Math.max(a, b));
      expect(value >= Math.min(a, b) && value <= Math.max(a, b)).toBe(true);
      expect(rng.other(index, 5)).not.toBe(index);
      expect(rng.shuffle(Object.freeze([1, 2, 3])).sort()).toEqual([1, 2, 3]);
    }),
    { seed: 1 },
  );
});

test('an empty range is an error', () => {
  for (const below of [0, -1, 2.5, NaN, undefined]) expect(() => createRng(1).int(below)).toThrow(/rng.int needs/);
  expect(() => createRng(1).pick([])).toThrow(/rng.pick needs/);
});
