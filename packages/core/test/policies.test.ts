import { describe, expect, test } from 'vitest';
import { toCandidate } from '../src/candidate.js';
import { createRng, isBetter } from '../src/index.js';
import { acceptor } from '../src/search/acceptance.js';
import { selector } from '../src/search/selection.js';
import { candidates } from './contexts.js';

const DRAWS = 30_000;
const RULES = ['rank', 'proportionate', 'karaboga', { power: 2 }, { powerRank: 2 }];

function counts(selection, field, goal = 'maximize') {
  const result = field.map(() => 0);
  for (const index of selector(selection, goal)(field, DRAWS, createRng(1))) result[index]++;
  return result;
}

/** 16.3 is the 0.999 quantile of chi-squared for three degrees of freedom. */
function expectShares(observed, weights) {
  const total = weights.reduce((a, b) => a + b);
  const expected = weights.map((weight) => (DRAWS * weight) / total);
  expect(observed.reduce((sum, count, i) => sum + (count - expected[i]) ** 2 / expected[i], 0)).toBeLessThan(16.3);
}

test('candidates are ordered by violation, then by fitness, with NaN last', () => {
  const outcomes = [
    1e-20,
    1e-18,
    Infinity,
    { fitness: -9, constraints: [-5, 1] },
    { fitness: -99, constraints: [1, 1] },
    { fitness: 0, constraints: [Infinity] },
    { fitness: -999, constraints: [NaN] },
  ];
  const order = outcomes.map((outcome) => toCandidate(0, outcome));
  for (const [i, a] of order.entries()) {
    for (const [j, b] of order.entries()) expect(isBetter(a, b, 'minimize')).toBe(i < j);
  }
});

describe('selection', () => {
  test.each([
    ['rank', 'maximize', [10, 40, 20, 1e9], [1, 3, 2, 4]],
    ['rank', 'minimize', [1, 1, 1.01, -7], [2.5, 2.5, 1, 4]],
    [{ powerRank: 2 }, 'maximize', [5, 5, 1, 9], [6.25, 6.25, 1, 16]],
    ['proportionate', 'maximize', [1, 2, 3, 4], [1, 2, 3, 4]],
    ['proportionate', 'maximize', [1, 1, 1.01], [1, 1, 1.01]],
    ['proportionate', 'minimize', [1, 2, 4, 8], [8, 4, 2, 1]],
    ['proportionate', 'maximize', [-1, 0, 1, 3], [1, 2, 3, 5]],
    [{ power: 2 }, 'maximize', [1, 2, 3, 4], [1, 4, 9, 16]],
    ['karaboga', 'minimize', [-1, 0, 1, 3], [1, 0.55, 0.325, 0.2125]],
    [(field) => field.map(({ solution }) => solution + 1), 'minimize', [0, 0, 0, 0], [1, 2, 3, 4]],
    [() => [0, 0, 0], 'minimize', [1, 2, 3], [1, 1, 1]],
  ])('%j, to %s, of %j', (selection, goal, fitnesses, weights) => {
    expectShares(counts(selection, candidates(...fitnesses), goal), weights);
  });

  test.each(RULES)('%j is even when all scores are 0', (selection) => {
    expectShares(counts(selection, candidates(0, 0, 0, 0)), [1, 1, 1, 1]);
  });

  test.each(RULES)('%j prefers the best, and starves nobody, among extreme scores', (selection) => {
    const infeasible = [...candidates(5, 1), { solution: 2, fitness: 99, violation: 1 }];
    const failed = [...candidates(Infinity, -Infinity), toCandidate(2, NaN)];
    for (const field of [
      candidates(1e308, 0, -1e308),
      candidates(1.01, 1, 1).concat(candidates(0.5)),
      infeasible,
      failed,
    ]) {
      const drawn = counts(selection, field);
      expect(drawn[0]).toBeGreaterThan(drawn.at(-1));
      expect(Math.min(...drawn)).toBeGreaterThan(DRAWS / 50);
    }
  });

  test.each([[[1]], [[1, -1]], [[1, NaN]], [undefined]])('the weights %j are refused', (weights) => {
    expect(() => counts(() => weights, candidates(1, 2))).toThrow(/^selection must return 2 finite weights/);
  });
});

describe('acceptance', () => {
  const [low, same, high] = candidates(1, 1, 2);

  test('only ties tell the two greedy rules apart', () => {
    const verdicts = (rule) =>
      [
        [low, high],
        [low, same],
        [high, low],
      ].map((pair) => acceptor(rule, 'minimize')(...pair));
    expect(verdicts('better')).toEqual([true, false, false]);
    expect(verdicts('ties')).toEqual([true, true, false]);
  });

  test('annealing cools, starts again, and never takes more violation', () => {
    const accept = acceptor({ annealing: { from: 2, to: 0.5, cycles: 3 } }, 'minimize');
    const rng = createRng(1);
    const share = (neighbour, cycle) =>
      Array.from({ length: DRAWS }).filter(() => accept(neighbour, low, rng, cycle)).length / DRAWS;
    for (const [cycle, temperature] of [2, 1, 0.5, 2].entries()) {
      expect(Math.abs(share(high, cycle) - Math.exp(-1 / temperature))).toBeLessThan(0.01);
    }
    expect(share({ ...same, violation: 1e-9 }, 0)).toBe(0);
  });
});
