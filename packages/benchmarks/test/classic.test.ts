import { expect, test } from 'vitest';
import { easom, rastrigin, sphere } from '../src/index.js';

test.each([sphere(), rastrigin({ dimensions: 3 }), easom()])('$name has its optimum at its solution', (problem) => {
  expect(problem.evaluate(problem.solution)).toBe(problem.optimum);
  expect(problem.bounds).toHaveLength(problem.solution.length);
});

test('values away from the optimum', () => {
  expect(sphere().evaluate([3, -4])).toBe(25);
  expect(rastrigin().evaluate([0.5, 1])).toBeCloseTo(21.25, 12);
  expect(easom().evaluate([Math.PI, Math.PI + 1])).toBeCloseTo(-Math.cos(1) / Math.E, 12);
});

test('a size that does not exist is refused', () => {
  expect(() => easom({ dimensions: 3 })).toThrow('dimensions must be 2 for easom, got 3');
  expect(() => sphere({ dimensions: 0 })).toThrow(/^dimensions must be a whole number/);
});
