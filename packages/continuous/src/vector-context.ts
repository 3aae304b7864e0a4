import {
  type Context,
  callback,
  fingerprint,
  type Goal,
  type Outcome,
  oneOf,
  parseOptions,
  solvedBy,
} from '@beeyard/core';
import * as z from 'zod';
import { type Bounds, Box, clamp } from './box.js';

/** The usual limit, sources × dimensions, gives up too soon to reach the last digits in few dimensions (tuned on Easom). */
const LEAST_LIMIT = 200;

/** Scores a point. It gets a copy, which it may change. */
export type VectorObjective = (point: number[]) => Outcome | PromiseLike<Outcome>;

export interface VectorOptions {
  readonly bounds: Bounds;
  readonly cost: VectorObjective;
  /** Default `'minimize'`. */
  readonly goal?: Goal;
}

/** Points in a box, with Karaboga's move: one coordinate steps toward or away from another source's. */
export function vectorContext(options: VectorOptions): Context<number[]> {
  const { bounds, cost, goal } = parseOptions(
    {
      bounds: z.unknown().optional(),
      cost: callback<VectorObjective>(),
      goal: oneOf('minimize', 'maximize').default('minimize'),
    },
    options,
  );
  const box = new Box(bounds);
  const { low, high, free } = box;

  return {
    goal,
    identity: `${low.length} dimensions, bounds ${fingerprint([low, high])}`,
    settings: { abandonAfter: (sources) => Math.max(LEAST_LIMIT, sources * free.length) },
    validate: (point) => box.objection(point),
    make: (rng) => box.sample(rng),
    evaluateFitness: (point) => cost(point.slice()),

    /** v = x + φ (x − partner), with φ uniform in [−1, 1]. */
    explore(field, index, rng) {
      const source = field[index].solution;
      const dimension = free[rng.int(free.length)];
      const own = source[dimension];
      const partner = field[rng.other(index, field.length)].solution[dimension];
      // A partner on the same spot gives no step, so a random one stands in.
      const gap = own - (partner === own ? rng.between(low[dimension], high[dimension]) : partner);
      const point = source.slice();
      point[dimension] = clamp(own + (2 * rng.float() - 1) * gap, low[dimension], high[dimension]);
      return point;
    },

    ...(free.length === 0 && solvedBy(low)),
  };
}
