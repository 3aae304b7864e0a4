import { type Context, parseOptions } from '@beeyard/core';
import { Census } from './census.js';
import { flier } from './flight.js';
import type { Fold, Model } from './lattice.js';
import { METHODS } from './methods.js';
import { chainFault, identityOf, modelSchema, residuesOf, sequenceSchema } from './problem.js';
import { ploughedFold } from './start.js';
import { cooled } from './sweeps.js';

export interface FoldOptions {
  /** H and P, in any form that `parseSequence` reads. */
  readonly sequence: string;
  /** Default `'side-chain'`. */
  readonly model?: Model;
}

interface Weather {
  /** The colony's age, which sets the temperature. */
  cycles: number;
  /** The most contacts that the colony has seen. */
  record: number;
}

/** A flight has the moves for at most so many residues, so that it takes some hundredths of a second at most. */
const FLIGHT_RESIDUES = 500;
/** In flights over the whole chain. */
const SWEEPS = { first: 30, slowest: 600 };
/** A run with no limit has this many flights for each residue, and makes moves for at most so many residues in all. */
const BUDGET = { flights: 40, residues: 120_000 };

/**
 * Folds of an HP sequence that never overlap, scored by their H-H contacts. Each bee makes a flight of many moves,
 * which are judged inside `explore`, so compare it with other methods by seconds, not by evaluations.
 */
export function foldContext(options: FoldOptions): Context<Fold, Weather> {
  const { sequence: text, model } = parseOptions({ sequence: sequenceSchema, model: modelSchema }, options);
  const sequence = residuesOf(text);
  const { length } = sequence;
  const method = METHODS[model];
  const sweeps = { ...SWEEPS, hot: method.hot, cold: method.cold };
  const census = new Census(sequence);
  const fly = flier(sequence, model, method);
  const covered = Math.min(length, FLIGHT_RESIDUES);
  const isSettled = !canTouch(sequence, model);

  return {
    identity: identityOf(sequence, `${model} contacts`),
    make: (rng) => ploughedFold(length, model, rng),
    evaluateFitness: (fold) => census.count(fold).hh,
    explore(field, index, rng, { cycles, record }) {
      const { solution, fitness } = field[index];
      if (isSettled) return solution;
      const temperature = cooled((cycles * covered) / length, sweeps);
      return fly(solution, { moves: method.moves * covered, temperature, toBeat: record - fitness }, rng);
    },
    validate: (fold) =>
      chainFault(fold, length, model) ?? (census.count(fold).collisions > 0 ? 'it overlaps itself' : undefined),
    memory: {
      create: () => ({ cycles: 0, record: 0 }),
      learn(weather, { cycle, trials }) {
        weather.cycles = cycle;
        for (const { candidate } of trials) if (candidate.fitness > weather.record) weather.record = candidate.fitness;
      },
      ...(isSettled && { converged: () => true }),
    },
    settings: {
      sources: 1,
      onlookers: 0,
      abandonAfter: Infinity,
      // Every move of a flight has passed the Metropolis test already.
      acceptance: () => true,
      epoch: 100,
      ...(isSettled && { restarts: false }),
    },
    budget: Math.min(BUDGET.flights * length, Math.ceil(BUDGET.residues / covered)),
  };
}

/** On these lattices only residues an odd number apart can touch, and without side chains not if they are bonded. */
function canTouch(sequence: string, model: Model): boolean {
  const places = [...sequence].flatMap((letter, i) => (letter === 'H' ? [i] : []));
  const [even, odd] = [0, 1].map((parity) => places.filter((place) => place % 2 === parity));
  const closest = model === 'side-chain' ? 1 : 3;
  return even.some((one) => odd.some((other) => Math.abs(one - other) >= closest));
}
