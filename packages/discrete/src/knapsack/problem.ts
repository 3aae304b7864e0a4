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
