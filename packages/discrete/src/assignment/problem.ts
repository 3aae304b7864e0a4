export const MOST_FACILITIES = 1000;

/** Put each facility on a location of its own. The cost is Σ flows[i][j] · distances[location of i][location of j]. */
export interface AssignmentProblem {
  readonly flows: readonly (readonly number[])[];
  readonly distances: readonly (readonly number[])[];
}
