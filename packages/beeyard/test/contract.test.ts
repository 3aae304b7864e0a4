import { createRng, createRun, optimize, optimizeSync } from '@beeyard/core';
import { describe, expect, test } from 'vitest';
import { rastrigin } from '../src/benchmarks.js';
import * as discrete from '../src/discrete.js';
import * as beeyard from '../src/index.js';

const rng = createRng(1);
const table = (rows, columns) =>
  Array.from({ length: rows }, () => Array.from({ length: columns }, () => 1 + rng.int(99)));
const { evaluate, bounds } = rastrigin({ dimensions: 6 });
const displacement = (order) => order.reduce((sum, item, place) => sum + Math.abs(item - place), 0);
const { real, integer, choice, boolean, permutation, record, list } = beeyard;

/** Every context that is shipped, each way in which it searches. */
const CONTEXTS = {
  vector: beeyard.vectorContext({ bounds, cost: evaluate }),
  swarm: beeyard.swarmContext({ bounds, cost: (x) => evaluate(x) }),
  'vector with integers and a constraint': beeyard.vectorContext({
    bounds,
    cost: evaluate,
    integers: [0],
    constraints: [([x, y]) => x + y - 9],
  }),
  'vector of one point': beeyard.vectorContext({ bounds: [[1, 1]], cost: evaluate }),
  permutation: beeyard.permutationContext({ size: 20, cost: displacement }),
  blocks: beeyard.blockContext({
    space: record({
      x: real(0, 9),
      n: integer(0, 9),
      on: boolean(),
      order: permutation(4),
      some: list(choice([1, 2, 3]), { minLength: 1, maxLength: 4 }),
    }),
    fitness: ({ x, n, on, order, some }) => x + n + 4 * Number(on) + displacement(order) + some.reduce((a, b) => a + b),
  }),
  tour: discrete.tourContext({ points: table(120, 2) }),
  'asymmetric tour': discrete.tourContext({ matrix: table(40, 40) }),
  'open tour on the globe': discrete.tourContext({
    points: table(80, 2).map((place) => place.map((degrees) => degrees / 2)),
    metric: 'earth',
    start: 3,
    end: 5,
  }),
  assignment: discrete.assignmentContext({ flows: table(22, 22), distances: table(22, 22) }),
  'flow shop': discrete.flowShopContext({ times: table(25, 8) }),
  knapsack: discrete.knapsackContext({
    profits: table(1, 80)[0],
    weights: table(5, 80),
    capacities: [900, 900, 900, 900, 900],
  }),
  bits: beeyard.bitsContext({ size: 40, cost: displacement }),
  subset: beeyard.subsetContext({ size: 40, choose: 12, cost: displacement }),
  'tour of three': discrete.tourContext({ points: table(3, 2) }),
};

describe.each(Object.entries(CONTEXTS))('%s', (_, context) => {
  test('passes checkContext', async () => {
    expect(await beeyard.checkContext(context)).toEqual({ ok: true, findings: [] });
  });

  test('gives one run, whether synchronous or stopped and resumed', async () => {
    const options = { seed: 1, maxEvaluations: 300 };
    const { seconds: _, ...expected } = optimizeSync(context, options);
    const run = createRun(context, options);
    await run.advance({ evaluations: 167 });
    expect(await optimize(context, { ...options, snapshot: JSON.parse(JSON.stringify(run.snapshot())) })).toMatchObject(
      expected,
    );
  });

  test('takes its own answer as a start', () => {
    const { solution, fitness } = optimizeSync(context, { seed: 1, maxEvaluations: 100 });
    expect(optimizeSync(context, { initial: [solution], maxEvaluations: 1 })).toMatchObject({ solution, fitness });
  });
});
