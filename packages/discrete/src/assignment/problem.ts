import { countOf, flatten, type Rows } from '../checks.js';

export const MOST_FACILITIES = 1000;

/** Put each facility on a location of its own. The cost is Σ flows[i][j] · distances[location of i][location of j]. */
export interface AssignmentProblem {
  readonly flows: Rows;
  readonly distances: Rows;
}

/** A checked problem. Each matrix is stored row after row. */
export interface Matrices {
  readonly size: number;
  readonly flows: Float64Array;
  readonly distances: Float64Array;
}

export function matricesOf(problem: AssignmentProblem): Matrices {
  const size = countOf('flows', problem?.flows, MOST_FACILITIES, 'rows, one for each facility');
  return {
    size,
    flows: flatten('flows', problem.flows, size, size),
    distances: flatten('distances', problem.distances, size, size),
  };
}
