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

/** Any form of problem, with ties, fractions and negative distances, and rules that a random tour meets. */
function randomProblem(size: number, rng: Rng): TourProblem {
  const tour = rng.shuffle(indexes(size));
  const ends = rng.pick([
    {},
    { start: tour[0] },
    { open: true },
    { open: true, start: tour[0] },
    { end: tour[size - 1] },
    { start: tour[0], end: tour[size - 1] },
  ]);
  const share = rng.pick([0, 0, 0.3, 0.7, 1]);
  const edges = tour.map((city, place) => [city, tour[(place + 1) % size]]);
  if (size === 1 || 'open' in ends || 'end' in ends) edges.pop();
  const rules = { ...ends, fixedEdges: rng.shuffle(edges.filter(() => rng.chance(share))) };
  const unit = rng.pick([1, 0.1]);
  const matrix = tour.map(() => tour.map(() => unit * (rng.int(30) - 5)));
  return rng.pick<TourProblem>([
    { ...rules, matrix },
    { ...rules, size, distance: (from, to) => matrix[from][to] + matrix[to][from] },
    { ...rules, points: scatter(size, rng, 8), metric: rng.pick(['euclidean', 'earth', 'GEO', 'MAN_2D'] as const) },
  ]);
}

/** Written apart from the context's own `validate`. */
function obeys({ matrix, fixedEdges = [], open, start, end }: TourProblem, tour: number[]): boolean {
  const closed = !open && end === undefined;
  const directed = matrix?.some((row, from) => row.some((length, to) => length !== matrix[to][from]));
  const leads = (from, to) => (tour[tour.indexOf(from) + 1] ?? (closed ? tour[0] : -1)) === to;
  return (
    new Set(tour).size === tour.length &&
    (start === undefined || tour[0] === start) &&
    (end === undefined || tour.at(-1) === end) &&
    fixedEdges.every(([from, to]) => leads(from, to) || (!directed && leads(to, from)))
  );
}

function orders(items: number[]): number[][] {
  if (items.length <= 1) return [items];
  return items.flatMap((item, at) => orders(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}

describe('tourContext', () => {
  it('makes tours that obey the rules, and explore changes no source and lengthens none', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 60 }), fc.nat(), (size, seed) => {
        const rng = createRng(seed);
        const problem = randomProblem(size, rng);
        const context = tourContext(problem);
        const memory = context.memory?.create({ sources: 4, rng });
        const scored = (solution) => {
          expect(context.validate?.(solution)).toBeUndefined();
          expect(obeys(problem, solution)).toBe(true);
          return {
            solution: Object.freeze(solution),
            fitness: Number(context.evaluateFitness(solution)),
            violation: 0,
          };
        };
        const field = indexes(4).map(() => scored(context.make(rng, memory)));
        for (let step = 0; step < 12; step++) {
          const next = scored(context.explore(field, step % 4, rng, memory));
          expect(next.fitness).toBeLessThanOrEqual(field[step % 4].fitness + 1e-9);
          field[step % 4] = next;
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('finds what trying every tour finds', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 7 }), fc.nat(), (size, seed) => {
        const problem = randomProblem(size, createRng(seed));
        const context = tourContext(problem);
        const allowed = orders(indexes(size)).filter((tour) => obeys(problem, tour));
        const shortest = Math.min(...allowed.map((tour) => Number(context.evaluateFitness(tour))));
        const { solution, fitness } = optimizeSync(context, { seed, maxEvaluations: 300, target: shortest });
        expect(fitness).toBeCloseTo(shortest, 9);
        expect(obeys(problem, solution)).toBe(true);
        expect(tourLength(problem, solution)).toBe(fitness);
      }),
      { seed: 1, numRuns: 400 },
    );
  });

  it('keeps the rules on a tour too long for crossover, and comes near the expected length', () => {
    const rng = createRng(1);
    const points = indexes(9000).map(() => [rng.float(), rng.float()]);
    const problem = { points, start: 5, end: 6, fixedEdges: [[7, 8]] };
    const { solution, fitness } = optimizeSync(tourContext(problem), { seed: 1, maxEvaluations: 6 });
    expect(solution).toHaveLength(9000);
    expect(obeys(problem, solution)).toBe(true);
    // The shortest tour of n random points in the unit square is about 0.7124 √n.
    expect(fitness / (0.7124 * Math.sqrt(9000))).toBeLessThan(1.07);
  });

  it('asks a function once for each pair, and never during the search', () => {
    let calls = 0;
    const distance = (from, to) => {
      calls++;
      return Math.abs(from - to);
    };
    const context = tourContext({ size: 12, distance, open: true, start: 11 });
    expect(calls).toBe(12 * 11);
    expect(optimizeSync(context, { seed: 1, maxEvaluations: 100 }).solution).toEqual(indexes(12).reverse());
    expect(calls).toBe(12 * 11);
  });

  it('lists a closed tour from its start, also one that was given', () => {
    const context = tourContext({ points: square, start: 3 });
    expect(optimizeSync(context, { initial: [[0, 2, 1, 3]], maxEvaluations: 1 }).solution).toEqual([3, 0, 2, 1]);
  });

  it('refuses a given tour with the wrong ends', () => {
    const { validate } = tourContext({ points: square, start: 0, end: 1 });
    expect(validate?.([1, 2, 3, 0])).toBe('it does not start at 0');
    expect(validate?.([0, 1, 2, 3])).toBe('it does not end at 1');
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
    ['an open tour of three', { size: 3, distance: (from, to) => from + to, open: true }, 3],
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
      { points: square, open: true },
      { points: square, open: true, start: 1 },
      { points: square, end: 1 },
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
    [{ size: 5001, distance: () => 1 }, 'size must be a whole number from 1 to 5,000'],
    [{ size: 4, distance: () => NaN }, 'distance(0, 1) must be a number'],
    [{ distance: () => 1 }, 'size must be given with distance'],
    [{ points: square, start: 4 }, 'start must be a whole number from 0 to 3'],
    [{ points: square, start: 1, end: 1 }, 'end must differ from start'],
    [{ points: square, end: 1, open: false }, 'end is for an open tour'],
    [{ points: square, start: 0, end: 1, fixedEdges: [[0, 1]] }, 'end cannot be met'],
    [{ points: square, open: true, fixedEdges: [[4, 1]] }, 'fixedEdges[0] must be two cities from 0 to 3'],
    [{ points: [[120, 30]], metric: 'earth' }, 'points[0] must be [latitude, longitude]'],
    [{ points: [] }, 'points must be a list of 1 to 200,000 cities'],
    [{ points: new Array(200_001) }, 'points must be a list of 1 to 200,000 cities'],
    [{ matrix: new Array(5001) }, 'matrix must be a list of 1 to 5,000 rows'],
    [
      {
        points: [
          [0, 0],
          [1, NaN],
        ],
      },
      'points[1][1] must be a number',
    ],
    [
      {
        points: [
          [0, 0],
          [1, 2, 3],
        ],
      },
      'points[1] must be a list of 2 numbers',
    ],
    [{ points: square, metric: 'EUC_3D' }, 'points[0] must be a list of 3 numbers'],
    [{ matrix: [[0, 1], [1]] }, 'matrix[1] must be a list of 2 numbers'],
    [
      {
        matrix: [
          [0, Infinity],
          [1, 0],
        ],
      },
      'matrix[0][1] must be a number',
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

  it.each([
    ['London to Paris', [51.5074, -0.1278], [48.8566, 2.3522], 343.56],
    ['pole to pole', [90, 0], [-90, 0], 20_015.11],
    ['a degree across the date line', [0, 179.5], [0, -179.5], 111.195],
    ['a metre', [0, 0], [0.000_009, 0], 0.001_000_76],
  ])('measures %s on the earth', (_name, from, to, kilometres) => {
    expect(tourLength({ points: [from, to], metric: 'earth', open: true }, [0, 1]) / kilometres).toBeCloseTo(1, 4);
  });

  it('refuses what is no tour', () => {
    expect(() => tourLength({ points: square }, [1, 2, 3, 4])).toThrow('it holds 4');
  });
});

describe.skipIf(noData)(dataTitle('on TSPLIB'), () => {
  it.each(['berlin52.tsp', 'gr96.tsp', 'si175.tsp', 'brg180.tsp', 'd198.tsp', 'p43.atsp', 'ftv170.atsp'])(
    'reaches the optimum of %s',
    (file) => {
      const context = tourContext(parseTsplib(readData(file)));
      const target = optimumOf(file);
      for (let seed = 0; seed < 3; seed++) {
        expect(optimizeSync(context, { seed, target, maxEvaluations: 20_000 }).fitness).toBe(target);
      }
    },
  );

  it.each([
    ['linhp318.tsp', 1500, 1.003],
    ['rbg323.atsp', 400, 1.02],
    ['dsj1000.tsp', 1500, 1.01],
    ['d18512.tsp', 10, 1.04],
  ])('comes near the optimum of %s in %i evaluations', (file, maxEvaluations, ratio) => {
    const context = tourContext(parseTsplib(readData(file)));
    const { solution, fitness } = optimizeSync(context, { seed: 1, maxEvaluations });
    expect(context.validate?.(solution)).toBeUndefined();
    expect(fitness / optimumOf(file)).toBeLessThan(ratio);
  });
});
