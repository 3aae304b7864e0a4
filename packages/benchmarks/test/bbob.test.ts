import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRng } from '@beeyard/core';
import { expect, test } from 'vitest';
import { bbob } from '../src/index.js';

const FUNCTIONS = Array.from({ length: 24 }, (_, index) => index + 1);
const data = process.env.BEEYARD_DATA;
const skipped = data ? '' : ' (skipped: BEEYARD_DATA is not set)';
const all = data ? JSON.parse(readFileSync(join(data, 'bbob', 'values.json'), 'utf8')) : [];

test.skipIf(!data).each(FUNCTIONS)(`f%i has COCO's values${skipped}`, (number) => {
  const cases = all.filter((entry) => entry.function === number);
  expect(cases).toHaveLength(25);
  for (const { optimum, points, ...options } of cases) {
    const problem = bbob(options);
    expect(problem.optimum).toBeCloseTo(optimum, 11);
    for (const { x, value } of points) expect(Math.abs(problem.evaluate(x) / value - 1)).toBeLessThan(1e-9);
  }
});

test.each(FUNCTIONS)('f%i is least at its solution, which is within the bounds', (number) => {
  const rng = createRng(number);
  for (const dimensions of [2, 7, 70]) {
    const { evaluate, bounds, optimum, solution } = bbob({ function: number, dimensions, instance: 9 + dimensions });
    expect(bounds).toEqual(Array(dimensions).fill([-5, 5]));
    expect(Math.max(...solution.map(Math.abs))).toBeLessThanOrEqual(5);
    for (const step of [1e-3, 0.1, 1]) {
      const near = solution.map((x) => x - Math.sign(x) * step * rng.float());
      expect(evaluate(Object.freeze(near))).toBeGreaterThan(optimum);
    }
    expect(evaluate(solution)).toBeCloseTo(optimum, 11);
  }
});

test('the first instance of the sphere is the published one', () => {
  const { name, optimum, solution } = bbob({ function: 1, dimensions: 2 });
  expect([name, optimum]).toEqual(['f1 sphere', 79.48]);
  expect(solution).toEqual([expect.closeTo(0.2528, 12), expect.closeTo(-1.1568, 12)]);
});

test('what does not exist is refused', () => {
  expect(() => bbob({ function: 25 })).toThrow('function must be a whole number from 1 to 24, got 25');
  expect(() => bbob({ function: 1, dimensions: 201 })).toThrow('dimensions must be a whole number from 2 to 200');
  expect(() => bbob({ function: 1, instance: 0 })).toThrow(/^instance must be/);
  expect(() => bbob({ function: 1 }).evaluate([1, 2])).toThrow('point must have 10 coordinates, got 2');
});
