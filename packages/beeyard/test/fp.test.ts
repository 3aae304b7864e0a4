import * as A from 'fp-ts/lib/Array.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as TE from 'fp-ts/lib/TaskEither.js';
import { expect, test, vi } from 'vitest';
import { candidateOrd, maximize, minimize, optimize } from '../src/fp.js';

const options = { bounds: [[0, 2]], seed: 1, maxEvaluations: 500 };
const outcome = (task) =>
  pipe(
    task,
    TE.match(
      (error) => error.code ?? error.name,
      ({ fitness }) => fitness,
    ),
  )();
const fail = () => {
  throw new Error('boom');
};

test('a task does nothing until it is run', async () => {
  const objective = vi.fn(([x]) => x);
  const task = maximize(objective, options);
  expect(objective).not.toHaveBeenCalled();
  expect(await outcome(task)).toBe(2);
});

test('every failure is a typed Left', async () => {
  const badMemory = { make: () => 0, evaluateFitness: () => 0, explore: () => 0, memory: { create: fail, learn() {} } };
  const tasks = [
    minimize(fail, { ...options, seed: -1 }),
    minimize(fail, options),
    minimize(() => NaN, options),
    optimize(badMemory),
  ];
  expect(await Promise.all(tasks.map(outcome))).toEqual([
    'OptionError',
    'objective-threw',
    'no-valid-value',
    'callback-threw',
  ]);
});

test('the Ord puts the best last', () => {
  const candidates = [
    [1, 0],
    [NaN, Infinity],
    [2, 0],
    [0, 5],
  ].map(([fitness, violation]) => ({ solution: 0, fitness, violation }));
  const sorted = (goal) => A.sort(candidateOrd(goal))(candidates).map(({ fitness }) => fitness);
  expect([sorted('minimize'), sorted()]).toEqual([
    [NaN, 0, 2, 1],
    [NaN, 0, 1, 2],
  ]);
});
