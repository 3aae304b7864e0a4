import { OptionError, parseOptions, show, withCommas } from '@beeyard/core';
import * as z from 'zod';

export const MOST_ITEMS = 200_000;
export const MOST_CONSTRAINTS = 100;

/** Choose the items with the most profit that fit. */
export type KnapsackProblem = SingleKnapsack | MultiKnapsack;

export interface SingleKnapsack {
  readonly profits: readonly number[];
  readonly weights: readonly number[];
  readonly capacity: number;
}

export interface MultiKnapsack {
  readonly profits: readonly number[];
  /** `weights[constraint][item]`. */
  readonly weights: readonly (readonly number[])[];
  readonly capacities: readonly number[];
}

/** The sum of `MOST_ITEMS` such numbers is still finite. */
const LARGEST = 1e300;

const list = z.custom<readonly unknown[]>(Array.isArray).describe('an array');

/** Checks a problem of either form, and gives it in the general one. */
export function checkKnapsack(problem: KnapsackProblem): MultiKnapsack {
  const given = parseOptions(
    { profits: list, weights: list, capacity: z.unknown().optional(), capacities: list.optional() },
    problem,
  );
  const { weights, capacity, capacities } = given;
  const size = given.profits.length;
  if (size > MOST_ITEMS) {
    throw new OptionError('profits', `must have at most ${withCommas(MOST_ITEMS)} items, got ${withCommas(size)}`);
  }
  if ((capacity === undefined) === (capacities === undefined)) {
    throw new OptionError('capacity', 'must be given for one constraint, or capacities for several, and not both');
  }
  const profits = given.profits;
  assertNumbers(profits, 'profits', size, -LARGEST);
  if (!capacities) {
    if (!isFrom(0, capacity)) throw outOfRange('capacity', 0, capacity);
    assertNumbers(weights, 'weights', size, 0);
    return { profits, weights: [weights], capacities: [capacity] };
  }
  const count = capacities.length;
  if (count < 1 || count > MOST_CONSTRAINTS) {
    throw new OptionError('capacities', `must have from 1 to ${MOST_CONSTRAINTS} numbers, got ${count}`);
  }
  assertNumbers(capacities, 'capacities', count, 0);
  if (weights.length !== count) {
    throw new OptionError('weights', `must have a row for each capacity, ${count} in all, got ${weights.length}`);
  }
  const rows = Array.from(weights, (row, constraint) => {
    assertNumbers(row, `weights[${constraint}]`, size, 0);
    return row;
  });
  return { profits, weights: rows, capacities };
}

function assertNumbers(row: unknown, name: string, length: number, least: number): asserts row is readonly number[] {
  if (!Array.isArray(row) || row.length !== length) {
    const got = Array.isArray(row) ? row.length : show(row);
    throw new OptionError(name, `must be an array with a number for each item, ${length} in all, got ${got}`);
  }
  for (let index = 0; index < length; index++) {
    if (!isFrom(least, row[index])) throw outOfRange(`${name}[${index}]`, least, row[index]);
  }
}

function isFrom(least: number, value: unknown): value is number {
  return typeof value === 'number' && value >= least && value <= LARGEST;
}

function outOfRange(name: string, least: number, value: unknown): OptionError {
  return new OptionError(name, `must be a number from ${least} to ${LARGEST}, got ${show(value)}`);
}
