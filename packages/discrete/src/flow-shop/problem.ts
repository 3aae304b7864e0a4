export const MOST_JOBS = 5000;
export const MOST_MACHINES = 200;

/** Every job passes all machines in their order, and every machine takes the jobs in one order. */
export interface FlowShopProblem {
  /** `times[job][machine]`. */
  readonly times: readonly (readonly number[])[];
}
