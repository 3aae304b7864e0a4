import { readFileSync } from 'node:fs';
import { createRng, optimizeSync, type Rng } from '@beeyard/core';
import { indexes } from '@beeyard/spaces';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseTsplib, type TourProblem, tourContext, tourLength } from '../src/index.js';
import { dataTitle, noData, optimumOf, readData } from './data.js';

const scatter = (size: number, rng: Rng, side = 100): number[][] =>
  indexes(size).map(() => [rng.int(side), rng.int(side)]);
const square = [
  [0, 0],
  [1, 1],
  [0, 1],
  [1, 0],
];

/** Points or an asymmetric matrix, full of ties, with some of a random tour's edges fixed. */
function randomProblem(size: number, rng: Rng): TourProblem {
  const share = rng.pick([0, 0.3, 0.7, 1]);
  const tour = rng.shuffle(indexes(size));
  const edges = size > 1 ? tour.map((city, place) => [city, tour[(place + 1) % size]]) : [];
  const fixedEdges = rng.shuffle(edges.filter(() => rng.chance(share)));
  if (rng.chance(0.5)) return { matrix: tour.map(() => tour.map(() => rng.int(30) - 5)), fixedEdges };
  return { points: scatter(size, rng, 8), metric: rng.pick(['euclidean', 'GEO', 'MAN_2D'] as const), fixedEdges };
}

function orders(items: number[]): number[][] {
  if (items.length <= 1) return [items];
  return items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}

describe('tourContext', () => {
  it('makes valid tours, and explore never lengthens one', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 60 }), fc.nat(), (size, seed) => {
        const rng = createRng(seed);
        const problem = randomProblem(size, rng);
        const context = tourContext(problem);
        let solution = context.make(rng, null);
        for (let step = 0; step < 10; step++) {
          expect(context.validate?.(solution)).toBeUndefined();
          const fitness = tourLength(problem, solution);
          const before = [...solution];
          const next = context.explore([{ solution, fitness, violation: 0 }], 0, rng, null);
          expect(solution).toEqual(before);
          expect(tourLength(problem, next)).toBeLessThanOrEqual(fitness + 1e-9);
          solution = next;
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('finds what trying every tour finds', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 7 }), fc.nat(), (size, seed) => {
        const context = tourContext(randomProblem(size, createRng(seed)));
        const allowed = orders(indexes(size)).filter((tour) => tour[0] === 0 && !context.validate?.(tour));
        const shortest = Math.min(...allowed.map((tour) => Number(context.evaluateFitness(tour))));
        expect(optimizeSync(context, { seed, maxEvaluations: 200 }).fitness).toBeCloseTo(shortest, 9);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it.each<[string, TourProblem, number]>([
    ['one city', { points: [[1, 2]], metric: 'GEO' }, 0],
    [
      'two cities',
      {
        points: [
          [0, 0],
          [3, 4],
        ],
      },
      10,
    ],
    [
      'three cities',
      {
        points: [
          [0, 0],
          [3, 4],
          [3, 0],
        ],
      },
      12,
    ],
    [
      'three cities, one way round',
      {
        matrix: [
          [0, 9, 1],
          [1, 0, 9],
          [9, 1, 0],
        ],
      },
      3,
    ],
    ['one spot', { points: indexes(5000).map(() => [7, 7]) }, 0],
    [
      'fixed edges that leave no choice',
      {
        points: square,
        metric: 'MAN_2D',
        fixedEdges: [
          [0, 1],
          [1, 2],
          [2, 3],
        ],
      },
      6,
    ],
  ])('answers %s at once', (_name, problem, fitness) => {
    expect(optimizeSync(tourContext(problem))).toMatchObject({ fitness, evaluations: 1 });
  });

  it('does not settle for a start that goes the long way round three cities', () => {
    const context = tourContext({
      matrix: [
        [0, 9, 1],
        [1, 0, 9],
        [9, 1, 0],
      ],
    });
    expect(optimizeSync(context, { initial: [[0, 1, 2]] }).solution).toEqual([0, 2, 1]);
  });

  it('visits each of a few crowded spots once', () => {
    const points = indexes(20_000).map((city) => square[city % 4]);
    expect(optimizeSync(tourContext({ points }), { seed: 1, maxEvaluations: 3 }).fitness).toBe(4);
  });

  it('gives one run for one seed, and keeps no state', () => {
    const context = tourContext({ points: scatter(200, createRng(1)) });
    const run = () => optimizeSync(context, { seed: 0, maxEvaluations: 30 }).solution;
    expect(run()).toEqual(run());
  });

  it('tells problems apart by what matters', () => {
    const identity = (problem: TourProblem) => tourContext(problem).identity;
    expect(identity({ points: square, name: 'other' })).toBe(identity({ points: square }));
    const problems: TourProblem[] = [
      { points: square },
      { points: square.toReversed() },
      { points: square, metric: 'EUC_2D' },
      { points: square, fixedEdges: [[0, 1]] },
    ];
    expect(new Set(problems.map(identity)).size).toBe(problems.length);
  });

  it.each([
    [[0, 0, 2, 1], 'repeats 0'],
    [[0, 1, 2, 3, 0], 'repeats 0'],
    [[0, 2, 1, 3], 'lacks the fixed edge [0, 1]'],
  ])('refuses the start %j', (tour, message) => {
    expect(() => optimizeSync(tourContext({ points: square, fixedEdges: [[0, 1]] }), { initial: [tour] })).toThrow(
      message,
    );
  });

  it.each<[TourProblem, string]>([
    [{ points: [] }, 'points must have from 1 to 200,000 cities'],
    [{ points: new Array(200_001) }, 'points must have from 1 to 200,000 cities'],
    [{ matrix: new Array(5001) }, 'matrix must have from 1 to 5,000 cities'],
    [
      {
        points: [
          [0, 0],
          [1, NaN],
        ],
      },
      'points[1][1] must be a finite number',
    ],
    [
      {
        points: [
          [0, 0],
          [1, 2, 3],
        ],
      },
      'points[1] must be an array of 2 numbers',
    ],
    [{ points: square, metric: 'EUC_3D' }, 'points[0] must be an array of 3 numbers'],
    [{ matrix: [[0, 1], [1]] }, 'matrix[1] must be an array of 2 numbers'],
    [
      {
        matrix: [
          [0, Infinity],
          [1, 0],
        ],
      },
      'matrix[0][1] must be a finite number',
    ],
    [{ points: square, fixedEdges: [[0, 4]] }, 'fixedEdges[0] must be two cities from 0 to 3'],
    [{ points: square, fixedEdges: [[2, 2]] }, 'fixedEdges[0] joins a city to itself'],
    [
      {
        points: square,
        fixedEdges: [
          [0, 1],
          [0, 2],
          [0, 3],
        ],
      },
      'fixedEdges[2] is a third fixed edge',
    ],
    [
      {
        points: square,
        fixedEdges: [
          [0, 1],
          [1, 2],
          [2, 0],
        ],
      },
      'fixedEdges[2] closes a loop',
    ],
    [
      {
        matrix: [
          [0, 9, 1],
          [1, 0, 9],
          [9, 1, 0],
        ],
        fixedEdges: [
          [0, 1],
          [2, 1],
        ],
      },
      'second fixed edge into',
    ],
  ])('refuses problem %#: $1', (problem, message) => {
    expect(() => tourContext(problem)).toThrow(message);
  });

  it('finds the best known tour of the meadow', () => {
    const context = tourContext(
      parseTsplib(readFileSync(new URL('../../examples/data/meadow.tsp', import.meta.url), 'utf8')),
    );
    expect(optimizeSync(context, { seed: 1, target: 7016, maxEvaluations: 5000 }).fitness).toBe(7016);
  });
});

describe('tourLength', () => {
  it('does not round unless asked', () => {
    expect(tourLength({ points: square }, [0, 1, 2, 3])).toBeCloseTo(2 + 2 * Math.SQRT2, 12);
  });

  it.each([
    ['EUC_2D', [3, 4.4], 5],
    ['CEIL_2D', [3, 4.4], 6],
    ['MAN_2D', [3.3, -4.3], 8],
    ['MAX_2D', [3, -4.5], 5],
    ['ATT', [30, 40], 16],
    ['GEO', [0, 0.3], 56],
    ['EUC_3D', [2, 3, 6], 7],
    ['MAN_3D', [2, 3, -6], 11],
    ['MAX_3D', [2, 3, -6], 6],
  ] as const)('measures by %s', (metric, point, distance) => {
    expect(tourLength({ metric, points: [point.map(() => 0), point] }, [0, 1])).toBe(2 * distance);
  });

  it('refuses what is no tour', () => {
    expect(() => tourLength({ points: square }, [1, 2, 3, 4])).toThrow('it holds 4');
  });
});

describe.skipIf(noData)(dataTitle('on TSPLIB'), () => {
  it.each(['berlin52.tsp', 'gr96.tsp', 'bays29.tsp', 'ftv33.atsp'])('reaches the optimum of %s', (file) => {
    const context = tourContext(parseTsplib(readData(file)));
    const target = optimumOf(file);
    for (let seed = 0; seed < 10; seed++) {
      expect(optimizeSync(context, { seed, target, maxEvaluations: 20_000 }).fitness).toBe(target);
    }
  });

  it.each(['linhp318.tsp', 'dsj1000.tsp', 'd18512.tsp'])('comes near the optimum of %s', (file) => {
    const context = tourContext(parseTsplib(readData(file)));
    const { solution, fitness } = optimizeSync(context, { seed: 1, maxEvaluations: 30 });
    expect(context.validate?.(solution)).toBeUndefined();
    expect(fitness / optimumOf(file)).toBeLessThan(1.07);
  });
});
