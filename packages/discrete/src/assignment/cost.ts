import { OptionError } from '@beeyard/core';
import { orderFault } from '@beeyard/spaces';
import { type AssignmentProblem, type Matrices, matricesOf } from './problem.js';

/** The cost of putting each facility `i` on the location `solution[i]`. Both are indexes from 0. */
export function assignmentCost(problem: AssignmentProblem, solution: readonly number[]): number {
  const matrices = matricesOf(problem);
  const fault = orderFault(solution, matrices.size);
  if (fault) throw new OptionError('solution', `is no assignment of this problem: ${fault}`);
  return costOf(solution, matrices);
}

export function costOf(locations: readonly number[], { size, flows, distances }: Matrices): number {
  let cost = 0;
  for (let from = 0; from < size; from++) {
    const row = locations[from] * size;
    for (let to = 0; to < size; to++) cost += flows[from * size + to] * distances[row + locations[to]];
  }
  return cost;
}
