import { Breakdown } from './errors.js';
import { show } from './text/show.js';

export type Goal = 'maximize' | 'minimize';

/** A fitness, alone or with constraint values. Each constraint is met when it is at most 0. */
export type Outcome = number | { readonly fitness: number; readonly constraints?: readonly number[] };

/** A solution with its score. One that has no valid score has the fitness NaN and the violation Infinity. */
export interface Candidate<Solution> {
  readonly solution: Solution;
  /** In the user's own sign and units. */
  readonly fitness: number;
  /** The sum of the constraint values above 0. A feasible solution has 0. */
  readonly violation: number;
  /** The values themselves, if the outcome had any. */
  readonly constraints?: readonly number[];
}

export const OUTCOME_FORMS = 'a number, or { fitness: number, constraints?: number[] }';

export function isOutcome(value: unknown): value is Outcome {
  if (typeof value === 'number') return true;
  if (typeof value !== 'object' || value === null) return false;
  if (!('fitness' in value) || typeof value.fitness !== 'number') return false;
  // Two natural slips, which would otherwise pass as feasible.
  if (!('constraints' in value)) return !('constraint' in value || 'violation' in value);
  if (value.constraints === undefined) return true;
  return Array.isArray(value.constraints) && value.constraints.findIndex((item) => typeof item !== 'number') < 0;
}

export function asOutcome(answer: unknown): Outcome {
  if (isOutcome(answer)) return answer;
  throw notAnOutcome(answer);
}

export function notAnOutcome(answer: unknown): Breakdown {
  return new Breakdown('not-an-outcome', `the objective must return ${OUTCOME_FORMS}, and returned ${show(answer)}`);
}

export function toCandidate<Solution>(solution: Solution, outcome: Outcome): Candidate<Solution> {
  if (typeof outcome === 'number')
    return Number.isNaN(outcome) ? failed(solution) : { solution, fitness: outcome, violation: 0 };
  const { fitness, constraints = [] } = outcome;
  const violation = violationOf(constraints);
  if (Number.isNaN(fitness) || Number.isNaN(violation)) return failed(solution);
  return { solution, fitness, violation, ...(constraints.length > 0 && { constraints: [...constraints] }) };
}

function failed<Solution>(solution: Solution): Candidate<Solution> {
  return { solution, fitness: NaN, violation: Infinity };
}

function violationOf(constraints: readonly number[]): number {
  let sum = 0;
  for (const value of constraints) sum += Math.max(0, value);
  return sum;
}

export function isValid(candidate: Candidate<unknown>): boolean {
  return !Number.isNaN(candidate.fitness);
}

/** The one ordering of candidates: feasible first, then least violation, then fitness. NaN comes last. */
export function isBetter(a: Candidate<unknown>, b: Candidate<unknown>, goal: Goal): boolean {
  if (a.violation !== b.violation) return a.violation < b.violation;
  if (!isValid(b)) return isValid(a);
  return goal === 'minimize' ? a.fitness < b.fitness : a.fitness > b.fitness;
}

/** Whether a candidate replaces the best so far, of which there may be none yet. */
export function isNewBest(candidate: Candidate<unknown>, best: Candidate<unknown> | undefined, goal: Goal): boolean {
  return best === undefined ? isValid(candidate) : isBetter(candidate, best, goal);
}

/** The earliest of the best valid candidates. */
export function bestOf<Solution>(
  candidates: Iterable<Candidate<Solution> | undefined>,
  goal: Goal,
): Candidate<Solution> | undefined {
  let best: Candidate<Solution> | undefined;
  for (const candidate of candidates) if (candidate && isNewBest(candidate, best, goal)) best = candidate;
  return best;
}

/** Up to this many, sorting by insertion is quicker than the built-in `sort`. */
const MOST_INSERTED = 600;

/** The indexes of the candidates from best to worst. Ties keep their order. */
export function bestFirst(field: readonly Candidate<unknown>[], goal: Goal): number[] {
  if (field.length > MOST_INSERTED) {
    const beats = (a: number, b: number): number => Number(isBetter(field[a], field[b], goal));
    return [...field.keys()].sort((a, b) => beats(b, a) - beats(a, b));
  }
  const order = new Array<number>(field.length);
  for (let index = 0; index < field.length; index++) {
    const candidate = field[index];
    let place = 0;
    for (let end = index; place < end; ) {
      const middle = (place + end) >> 1;
      if (isBetter(candidate, field[order[middle]], goal)) end = middle;
      else place = middle + 1;
    }
    for (let later = index; later > place; later--) order[later] = order[later - 1];
    order[place] = index;
  }
  return order;
}

/** From 1 for the worst to n for the best. Equals share the mean of their ranks. */
export function ranks(field: readonly Candidate<unknown>[], goal: Goal): number[] {
  const order = bestFirst(field, goal);
  const result = new Array<number>(field.length);
  for (let first = 0, end = 0; first < order.length; first = end) {
    while (end < order.length && !isBetter(field[order[first]], field[order[end]], goal)) end++;
    for (let place = first; place < end; place++) result[order[place]] = order.length - (first + end - 1) / 2;
  }
  return result;
}

/** Fitness with the sign in which more is better. */
export function gain(fitness: number, goal: Goal): number {
  return goal === 'minimize' ? -fitness : fitness;
}

export function goalOf(context: { readonly goal?: Goal }): Goal {
  return context.goal ?? 'maximize';
}
