import { type Context, parseOptions } from '@beeyard/core';
import { ContactCounter } from './contacts.js';
import { temperatureAt } from './cooling.js';
import type { Fold, Model } from './lattice.js';
import { monteCarlo } from './monte-carlo.js';
import { chainFault, identityOf, indexesOf, modelSchema, residuesOf, sequenceSchema } from './problem.js';
import { MODEL_SETTINGS } from './settings.js';
import { zigzagFold } from './start.js';

export interface FoldOptions {
  /** H and P, in any form that `parseSequence` reads. */
  readonly sequence: string;
  /** Default `'side-chain'`. */
  readonly model?: Model;
}

interface FoldMemory {
  /** The colony's age, which sets the temperature. */
  cycles: number;
  /** The most contacts that the colony has seen. */
  record: number;
}

/** A flight is one bee's run of Monte Carlo moves. It has the moves for at most so many residues, to keep it short. */
const FLIGHT_RESIDUES = 500;
/** The lengths of the sweeps from hot to cold, in flights over the whole chain. */
const SWEEPS = { first: 30, slowest: 600 };
/** A run with no limit has this many flights for each residue, and makes moves for at most so many residues in all. */
const BUDGET = { flights: 40, residues: 120_000 };

/**
 * Folds of an HP sequence that never overlap, scored by their H-H contacts. Each bee makes a flight of many moves,
 * which are judged inside `explore`, so compare it with other methods by seconds, not by evaluations.
 */
export function foldContext(options: FoldOptions): Context<Fold, FoldMemory> {
  const { sequence: text, model } = parseOptions({ sequence: sequenceSchema, model: modelSchema }, options);
  const sequence = residuesOf(text);
  const { length } = sequence;
  const tuned = MODEL_SETTINGS[model];
  const sweeps = { ...SWEEPS, hot: tuned.hot, cold: tuned.cold };
  const counter = new ContactCounter(sequence);
  const fly = monteCarlo(sequence, model, tuned);
  const covered = Math.min(length, FLIGHT_RESIDUES);
  const isSettled = !canTouch(sequence, model);

  return {
    identity: identityOf(sequence, `${model} contacts`),
    make: (rng) => zigzagFold(length, model, rng),
    evaluateFitness: (fold) => counter.count(fold).hh,
    explore(field, index, rng, { cycles, record }) {
      const { solution, fitness } = field[index];
      if (isSettled) return solution;
      const temperature = temperatureAt((cycles * covered) / length, sweeps);
      return fly(solution, { moves: tuned.moves * covered, temperature, toBeat: record - fitness }, rng);
    },
    validate: (fold) =>
      chainFault(fold, length, model) ?? (counter.count(fold).collisions > 0 ? 'it overlaps itself' : undefined),
    memory: {
      create: () => ({ cycles: 0, record: 0 }),
      learn(memory, { cycle, trials }) {
        memory.cycles = cycle;
        for (const { candidate } of trials) if (candidate.fitness > memory.record) memory.record = candidate.fitness;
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
  const places = indexesOf('H', sequence);
  const [even, odd] = [0, 1].map((parity) => places.filter((place) => place % 2 === parity));
  const closest = model === 'side-chain' ? 1 : 3;
  return even.some((one) => odd.some((other) => Math.abs(one - other) >= closest));
}
