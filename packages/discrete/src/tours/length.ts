import { OptionError } from '@beeyard/core';
import { orderFault } from '@beeyard/spaces';
import { type Cities, citiesOf } from './cities.js';
import type { TourProblem } from './problem.js';

/** The length of a tour, with the edge from its last city back to its first. Cities are indexes from 0. */
export function tourLength(problem: TourProblem, tour: readonly number[]): number {
  const cities = citiesOf(problem);
  const fault = orderFault(tour, cities.size);
  if (fault) throw new OptionError('tour', `is no tour of this problem: ${fault}`);
  return lengthOf(tour, cities);
}

export function lengthOf(tour: readonly number[], { size, distance }: Cities): number {
  // One city has no edge, though GEO puts a place 1 km from itself.
  if (size === 1) return 0;
  let length = 0;
  for (let position = 1; position < size; position++) length += distance(tour[position - 1], tour[position]);
  return length + distance(tour[size - 1], tour[0]);
}
