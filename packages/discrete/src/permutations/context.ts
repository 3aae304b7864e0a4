import {
  type Context,
  callback,
  type Goal,
  type Outcome,
  oneOf,
  parseOptions,
  solvedBy,
  wholeNumber,
} from '@beeyard/core';
import { indexes, MOST_ELEMENTS, type Move, mixMoves, ORDER_MOVES, orderFault } from '@beeyard/spaces';

export interface PermutationOptions {
  /** The number of elements, from 1 to 100,000. An order holds each index from 0 to `size - 1` once. */
  readonly size: number;
  /** Scores an order. It is given a copy, which it may change or keep. */
  readonly cost: (order: number[]) => Outcome | PromiseLike<Outcome>;
  /** Default `'minimize'`. */
  readonly goal?: Goal;
}

/** Few, because each move is a small step: more sources would each get too few of them. */
const SOURCES = 5;
/** There are about 2·size² moves from an order. A source is left once it has had about that many trials in vain. */
const TRIALS_PER_PAIR = 2;

/** The orders of `size` things, searched by swaps, insertions, reversals and moves that follow another source. */
export function permutationContext(options: PermutationOptions): Context<number[]> {
  const { size, cost, goal } = parseOptions(
    {
      size: wholeNumber(1, MOST_ELEMENTS),
      cost: callback<PermutationOptions['cost']>(),
      goal: oneOf('minimize', 'maximize').default('minimize'),
    },
    options,
  );
  const moves = ORDER_MOVES.map(
    (move): Move<number[]> =>
      (field, index, rng) =>
        move(field[index].solution, rng, field[rng.other(index, field.length)].solution),
  );
  const context: Context<number[]> = {
    goal,
    identity: `permutation of ${size}`,
    settings: { sources: SOURCES, abandonAfter: TRIALS_PER_PAIR * size ** 2 },
    make: (rng) => rng.shuffle(indexes(size)),
    evaluateFitness: (order) => cost(order.slice()),
    ...mixMoves(moves),
    validate: (order) => orderFault(order, size),
  };
  return size === 1 ? { ...context, ...solvedBy([0]) } : context;
}
