import { sphere } from '@beeyard/benchmarks';
import { choice, integer, real } from '@beeyard/spaces';
import { expect, test } from 'vitest';
import { tuneMethod } from '../src/index.js';

const bowl = sphere({ dimensions: 3 });

test('finds better settings of ours, and checks them on other seeds', async () => {
  const tuned = await tuneMethod({
    problems: [bowl],
    method: 'abc',
    space: { sources: integer(3, 100, { log: true }) },
    maxEvaluations: 1500,
    seeds: 3,
    checkSeeds: 8,
    trials: 12,
  });
  expect(tuned.results.seeds).toEqual([4, 5, 6, 7, 8, 9, 10, 11]);
  expect([
    tuned.settings.sources < 25,
    tuned.after < tuned.before,
    tuned.spared > 0,
    tuned.runs + tuned.spared,
  ]).toEqual([true, true, true, 36]);
  expect(tuned.verdict).toMatch(/^On 8 seeds that it was not tuned on.*significantly better/);
});

/** A method that only ever scores one point, on two problems that want different ones. */
const guesser = ({ x }) => ({ name: 'guess', optimize: ({ evaluate }) => evaluate(x) });
const wants = (at, weight, sign = 1) => ({
  name: `wants ${at}`,
  evaluate: (x) => sign * Math.abs(x - at),
  goal: sign > 0 ? 'minimize' : 'maximize',
  optimum: 0,
  weight,
});
const guessing = {
  method: guesser,
  baseline: guesser({ x: 50 }),
  space: { x: choice([1, 2, 3, 4, 5, 6]) },
  seeds: 2,
  checkSeeds: 4,
};

test.each([
  [3, 1, 2],
  [1, 3, 5],
])('the weights decide, in either direction, and giving up loses no winner', async (first, second, x) => {
  const { settings, spared } = await tuneMethod({ ...guessing, problems: [wants(2, first), wants(5, second, -1)] });
  expect([settings, spared > 0]).toEqual([{ x }, true]);
});

test('a gain on the tuning seeds alone is not reported as one', async () => {
  const lucky = ({ x }) => ({ name: 'lucky', optimize: ({ evaluate, seed }) => evaluate(seed <= 2 ? x : 60) });
  const { settings, before, after, verdict } = await tuneMethod({
    ...guessing,
    method: lucky,
    problems: [wants(2, 1)],
  });
  expect([settings, after > before]).toEqual([{ x: 2 }, true]);
  expect(verdict).toContain('significantly worse');
});

test('an infeasible setting never wins', async () => {
  const problem = { name: 'p', evaluate: (x) => ({ fitness: x, constraints: [4 - x] }), optimum: 0 };
  expect((await tuneMethod({ ...guessing, problems: [problem] })).settings).toEqual({ x: 4 });
});

test('an interruption gives the best so far, unchecked', async () => {
  const halt = new AbortController();
  const { verdict, runs } = await tuneMethod({
    ...guessing,
    problems: [wants(2, 1)],
    signal: halt.signal,
    onProgress: () => halt.abort(),
  });
  expect([verdict, runs]).toEqual(['The settings have not been checked on other seeds.', 2]);
});

test.each([
  [{ space: { source: integer(1, 5) } }, 'space.source is not an option'],
  [{ space: { sources: real(1, 5) } }, 'space.sources must be a whole number'],
  [{ problems: [{ ...bowl, optimum: undefined }] }, 'problems[0].optimum or target is needed'],
  [{ checkSeeds: [9, 2] }, 'checkSeeds must differ from seeds, and both have 2'],
  [{ method: () => 'abc' }, 'baseline is needed'],
])('wrong options are refused by name: %#', async (change, message) => {
  await expect(
    tuneMethod({ problems: [bowl], method: 'abc', space: { sources: integer(2, 9) }, ...change }),
  ).rejects.toThrow(message);
});
