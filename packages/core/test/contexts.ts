import type { Context } from '../src/index.js';

/** Numbers on a line, with the classic move. */
export function line(score, extra = {}): Context<number> {
  return {
    goal: 'minimize',
    make: (rng) => rng.between(-5, 5),
    evaluateFitness: score,
    explore(field, index, rng) {
      const own = field[index].solution;
      const partner = field[rng.other(index, field.length)].solution;
      return Math.max(-5, Math.min(5, own + rng.between(-1, 1) * (own - partner || 1)));
    },
    ...extra,
  };
}

export const bowl = (x) => (x - 1) ** 2;

/** An objective that keeps what it was asked. */
export function spy(score) {
  const seen = [];
  const objective = (x) => {
    seen.push(x);
    return score(x, seen.length);
  };
  return Object.assign(objective, { seen });
}

/** A context whose step adapts, and which converges: it uses every part of a colony's state. */
export function adaptive(score) {
  return line(score, {
    memory: {
      create: ({ rng }) => ({ step: Float64Array.of(1 + rng.float()), flights: 0 }),
      learn(memory, { trials }) {
        for (const { improved } of trials) memory.step[0] *= improved ? 1.3 : 0.9;
      },
      converged: (memory) => memory.step[0] < 1e-4,
    },
    explore(field, index, rng, memory) {
      memory.flights++;
      return field[index].solution + rng.normal() * memory.step[0] * (1 + (memory.flights % 2));
    },
  });
}

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** The same scores, after a number of event-loop turns that varies from call to call. */
export function delayed(score) {
  let calls = 0;
  return async (x) => {
    for (let turns = (++calls * 7) % 5; turns > 0; turns--) await new Promise(setImmediate);
    return score(x);
  };
}

export const timeless = ({ seconds: _, ...rest }) => rest;

export const candidates = (...fitnesses) => fitnesses.map((fitness, solution) => ({ solution, fitness, violation: 0 }));
