import { Breakdown, type Goal, isOutcome, isPromise, type Outcome, show } from '@beeyard/core';

/** Scores a point. It gets a copy, which it may change. */
export type VectorObjective = (point: number[]) => Outcome | PromiseLike<Outcome>;

export interface ConstraintOptions {
  /** Each is met when it returns at most 0, or `true`. A number that says by how much it is missed guides the search. */
  readonly constraints?: readonly ((point: number[]) => number | boolean)[];
  /** Each is met when it returns 0, within `tolerance`. */
  readonly equalities?: readonly ((point: number[]) => number)[];
  /** Default 1e-6. */
  readonly tolerance?: number;
  /** The objective is not called where a constraint or an equality is broken. Such a point gets the worst fitness. */
  readonly feasibleOnly?: boolean;
}

/** The objective and the constraints as one function of a point. Each of them is handed a copy of its own. */
export function scorer(cost: VectorObjective, goal: Goal, options: ConstraintOptions): VectorObjective {
  const constraintsAt = constraintReader(options);
  if (!constraintsAt) return (point) => cost(point.slice());
  const { feasibleOnly = false } = options;

  return (point) => {
    const values = constraintsAt(point);
    if (feasibleOnly && !values.every((value) => value <= 0)) {
      return { fitness: goal === 'minimize' ? Infinity : -Infinity, constraints: values };
    }
    const answer = cost(point.slice());
    return isPromise(answer) ? answer.then((outcome) => joined(outcome, values)) : joined(answer, values);
  };
}

/** The values of all constraints at a point, or nothing if the problem has none. */
export function constraintReader(options: ConstraintOptions): ((point: readonly number[]) => number[]) | undefined {
  const { constraints = [], equalities = [], tolerance = 1e-6 } = options;
  if (constraints.length + equalities.length === 0) return undefined;
  return (point) => {
    const values = constraints.map((constraint, index) => inequality(constraint(point.slice()), index));
    for (const [index, equality] of equalities.entries()) {
      // Two smooth sides, where |h| - tolerance would have a kink.
      const value = numberFrom(equality(point.slice()), `equalities[${index}] must return a number`);
      values.push(value - tolerance, -value - tolerance);
    }
    return values;
  };
}

function inequality(answer: unknown, index: number): number {
  if (typeof answer === 'boolean') return answer ? 0 : 1;
  return typeof answer === 'number'
    ? answer
    : numberFrom(answer, `constraints[${index}] must return a number or a boolean`);
}

function numberFrom(answer: unknown, demand: string): number {
  if (typeof answer === 'number') return answer;
  throw new Breakdown('not-an-outcome', `${demand}, and returned ${show(answer)}`);
}

/** What is no outcome is passed on as it is, for the run to refuse. */
function joined(outcome: Outcome, constraints: number[]): Outcome {
  if (typeof outcome === 'number') return { fitness: outcome, constraints };
  return isOutcome(outcome)
    ? { fitness: outcome.fitness, constraints: [...constraints, ...(outcome.constraints ?? [])] }
    : outcome;
}
