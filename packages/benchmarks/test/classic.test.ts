import { createRng } from '@beeyard/core';
import { describe, expect, test } from 'vitest';
import {
  bbob,
  beale,
  classicFunctions,
  easom,
  goldsteinPrice,
  noisy,
  quarticNoise,
  rastrigin,
  rosenbrock,
  rotated,
  schwefel222,
  shifted,
  sphere,
} from '../src/index.js';

/** At POINT, by NumPy from the textbook's form of each formula. */
const POINT = [0.3, -1.2, 12.5, -7.25];
const VALUES = {
  ackley: 17.249571277055846,
  griewank: 1.3852336886676797,
  penalized1: 4009.0022651977197,
  penalized2: 319003.66149506666,
  quarticNoise: 84297.608425,
  rastrigin: 260.3425,
  rosenbrock: 2685761.35,
  schwefel12: 154.3825,
  schwefel221: 12.5,
  schwefel222: 53.875,
  sphere: 210.3425,
  step: 219.0,
  levy: 42.0620934278442,
  schwefel226: 1684.7872059155602,
};

const all = Object.entries(classicFunctions).map(([name, make]) => make(name in VALUES ? { dimensions: 4 } : {}));
const wrapped = [...all, bbob({ function: 20, dimensions: 3 })].flatMap((f) => [
  shifted(f),
  rotated(shifted(f, { seed: 0 })),
]);
const exact = (f) => f.noiseless ?? f.evaluate;
const pointIn = (bounds, rng) => bounds.map(([low, high]) => rng.between(low, high));

test('every function is exported under its name', () => {
  expect(all.map(({ name }) => name)).toEqual(Object.keys(classicFunctions));
  expect(all).toHaveLength(17);
});

test.each(Object.entries(VALUES))('%s has the standard formula', (name, value) => {
  expect(exact(classicFunctions[name]({ dimensions: 4 }))(POINT) / value).toBeCloseTo(1, 12);
});

test('the planar functions have their known values', () => {
  expect(easom().evaluate([Math.PI, Math.PI + 1])).toBeCloseTo(-Math.cos(1) / Math.E, 12);
  const minima = [
    [-0.6, -0.4],
    [1.8, 0.2],
    [1.2, 0.8],
  ];
  expect(minima.map((point) => Number(goldsteinPrice().evaluate(point).toFixed(6)))).toEqual([30, 84, 840]);
  expect(beale().evaluate([1, 1])).toBe(14.203125);
  expect(beale().evaluate([2, -1])).toBe(2.5 ** 2 + 2.25 ** 2 + 1.375 ** 2);
});

test.each(all)('$name has its optimum at its solution, exactly', (f) => {
  expect(exact(f)(f.solution)).toBe(f.optimum);
});

test.each([...all, ...wrapped])('$name is nowhere below its optimum, which is within its bounds', (f) => {
  const rng = createRng(1);
  expect(exact(f)(f.solution)).toBeCloseTo(f.optimum, 9);
  expect(f.solution.every((x, i) => x >= f.bounds[i][0] && x <= f.bounds[i][1])).toBe(true);
  const near = () => f.solution.map((x) => x + 1e-4 * rng.normal());
  const values = Array.from({ length: 400 }, (_, i) => exact(f)(i % 2 ? near() : pointIn(f.bounds, rng)));
  expect(Math.min(...values)).toBeGreaterThanOrEqual(f.optimum - 1e-12);
});

test.each([...all, ...wrapped].filter(({ gradient }) => gradient))('the gradient of $name is its slope', (f) => {
  const point = pointIn(f.bounds, createRng(2)).map((x, i) => f.solution[i] + x / 20);
  const at = (i, step) => f.evaluate(point.with(i, point[i] + step));
  for (const [i, slope] of f.gradient(point).entries())
    expect(Math.abs((at(i, 1e-6) - at(i, -1e-6)) / 2e-6 - slope)).toBeLessThan(1e-5 * (1 + Math.abs(slope)));
  expect(Math.hypot(...f.gradient(f.solution))).toBeCloseTo(0, 9);
});

test('twelve have a start box, off the centre and within their bounds', () => {
  const started = all.filter(({ startBounds }) => startBounds);
  expect(started).toHaveLength(12);
  for (const {
    startBounds: [[from, to]],
    bounds: [[low, high]],
  } of started)
    expect(from > low && to <= high && from + to > 0).toBe(true);
});

test('a product that overflows is 0 if a factor is', () => {
  expect(schwefel222({ dimensions: 400 }).evaluate([...Array(399).fill(10), 0])).toBe(3990);
});

test('a size that does not exist is refused', () => {
  expect(() => easom({ dimensions: 3 })).toThrow('dimensions must be 2 for easom, got 3');
  expect(() => sphere({ dimensions: 0 })).toThrow(/^dimensions must be a whole number/);
  expect(() => rosenbrock({ dimensions: 1 })).toThrow(/^dimensions must be a whole number from 2/);
  expect(() => rotated(sphere({ dimensions: 201 }))).toThrow('dimensions must be at most 200 for a rotation');
  expect(() => shifted(sphere)).toThrow(/^function must be a test function/);
  expect(() => shifted(sphere()).evaluate([1])).toThrow('point must have 30 coordinates');
});

describe('wrappers', () => {
  test('follow their seed, and a rotation keeps distances', () => {
    const [a, b, c] = [1, 1, 2].map((seed) =>
      rotated(shifted(rastrigin({ dimensions: 4 }), { seed }), { seed }).evaluate(POINT),
    );
    expect([a === b, a === c]).toEqual([true, false]);
    expect(rotated(sphere({ dimensions: 4 })).evaluate(POINT)).toBeCloseTo(VALUES.sphere, 10);
    expect(rotated(rastrigin({ dimensions: 4 })).evaluate(POINT)).not.toBeCloseTo(VALUES.rastrigin, 1);
  });

  test.each([
    [noisy(sphere(), { deviation: 3 }), 25, 3],
    [noisy(sphere(), { relative: 0.1 }), 25, 2.5],
    [quarticNoise(), 593.5, Math.sqrt(1 / 12)],
  ])('noise has its size, from its own sequence and from seeds', (f, mean, deviation) => {
    for (const seedOf of [() => undefined, (i) => i]) {
      const scaled = Array.from({ length: 4000 }, (_, i) => (f.evaluate([3, 4], seedOf(i)) - mean) / deviation);
      expect(scaled.reduce((sum, z) => sum + z / 4000, 0)).toBeCloseTo(0, 1);
      expect(scaled.reduce((sum, z) => sum + (z * z) / 4000, 0)).toBeCloseTo(1, 0.7);
    }
    expect([f.evaluate([3, 4], 7), f.gradient]).toEqual([f.evaluate([3, 4], 7), undefined]);
  });
});
