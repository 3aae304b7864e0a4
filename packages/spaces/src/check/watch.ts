import {
  type Candidate,
  type Context,
  isOutcome,
  isPromise,
  messageOf,
  type Rng,
  show,
  toCandidate,
} from '@beeyard/core';
import type { Findings } from './findings.js';
import { Portrait } from './portrait.js';

type Field<Solution> = readonly Candidate<Solution>[];

/** One call of `make` or `explore`. */
export interface Birth<Solution> {
  readonly method: 'make' | 'explore';
  readonly source: Candidate<Solution> | undefined;
  /** After `repair`. */
  readonly portrait: Portrait;
  /** Before it. */
  readonly raw: Portrait;
}

/** Earlier solutions that are looked at after each call. A method that reuses a buffer changes the latest. */
const RECENT = 3;

/** Calls a context's methods, and looks for what each one did that it should not. */
export class Watch<Solution> {
  readonly births: Birth<Solution>[] = [];
  private readonly portraits = new Map<Solution, Portrait>();
  private readonly recent: Solution[] = [];

  constructor(
    private readonly context: Context<Solution>,
    readonly findings: Findings,
  ) {}

  make(rng: Rng, memory: unknown): Solution {
    const solution = this.guard('make', 'for a new solution', [], () => this.context.make(rng, memory));
    return this.bear('make', undefined, solution, rng);
  }

  explore(field: Field<Solution>, index: number, rng: Rng, memory: unknown): Solution {
    const source = field[index];
    const solutions = field.map(({ solution }) => solution);
    const copy = field.map((candidate) => ({ ...candidate }));
    const occasion = `for ${this.portraits.get(source.solution)?.text}`;
    const solution = this.guard('explore', occasion, solutions, () => this.context.explore(copy, index, rng, memory));

    const changed = field.findIndex((candidate, at) => !isSameCandidate(candidate, copy[at]));
    if (changed >= 0) {
      this.findings.add(
        'changesField',
        'explore',
        `field[${changed}] was ${show(field[changed])}, and became ${show(copy[changed])}`,
      );
    } else if (copy.length > field.length) {
      this.findings.add('changesField', 'explore', `the field grew from ${field.length} to ${copy.length}`);
    }
    if (looksLikeCandidate(solution) && !looksLikeCandidate(source.solution)) {
      this.findings.fatal('candidate', 'explore', `it returned ${show(solution)}`);
    }
    return this.bear('explore', source, solution, rng);
  }

  async score(solution: Solution, seed: number): Promise<Candidate<Solution>> {
    const { context } = this;
    const answer = await this.ask('evaluateFitness', solution, () =>
      context.noisy ? context.evaluateFitness(solution, seed) : context.evaluateFitness(solution),
    );
    if (isOutcome(answer)) return toCandidate(solution, answer);
    return this.findings.fatal('noOutcome', 'evaluateFitness', `for ${show(solution)} it returned ${show(answer)}`);
  }

  /** For a method that reads one solution. It may be asynchronous, and may be as random as it likes. */
  async ask(method: string, solution: Solution, call: () => unknown): Promise<unknown> {
    try {
      return await call();
    } catch (error) {
      return this.findings.fatal('throws', method, `for ${show(solution)}: ${messageOf(error)}`);
    } finally {
      this.inspect(method, [solution]);
    }
  }

  /** For a method that steers the search, and so must keep to the `rng`. `Math.random` is watched for its duration. */
  guard<Value>(method: string, occasion: string, given: readonly Solution[], call: () => Value): Value {
    const { random } = Math;
    Math.random = (): number => {
      this.findings.add('mathRandom', method, `it did so ${occasion}`);
      return random();
    };
    try {
      return call();
    } catch (error) {
      return this.findings.fatal('throws', method, `${occasion}: ${messageOf(error)}`);
    } finally {
      Math.random = random;
      this.inspect(method, given);
    }
  }

  private inspect(method: string, given: readonly Solution[]): void {
    for (const solution of [...given, ...this.recent]) {
      const portrait = this.portraits.get(solution);
      if (!portrait || portrait.matches(this.visible(solution))) continue;
      this.findings.add('changesSolution', method, portrait.changeTo(this.visible(solution)));
      // Later methods are not to blame for this change, which may show in others that share a part with it.
      for (const known of this.portraits.keys()) this.portray(known);
    }
  }

  private bear(
    method: Birth<Solution>['method'],
    source: Candidate<Solution> | undefined,
    found: Solution,
    rng: Rng,
  ): Solution {
    const { context } = this;
    const raw = this.admit(method, found);
    const repair = context.repair?.bind(context);
    const solution = repair ? this.guard('repair', `for ${raw.text}`, [found], () => repair(found, rng)) : found;
    const portrait = repair ? this.admit('repair', solution) : raw;
    const objection = this.guard('validate', `for ${portrait.text}`, [solution], () => context.validate?.(solution));
    if (objection) this.findings.add('invalid', repair ? 'repair' : method, `${portrait.text}: ${objection}`);
    this.births.push({ method, source, portrait, raw });
    return solution;
  }

  private admit(method: string, solution: Solution): Portrait {
    if (solution === undefined) this.findings.fatal('noSolution', method, 'it returned undefined');
    if (isPromise(solution)) {
      solution.then(undefined, () => undefined);
      this.findings.fatal('promise', method, 'it returned a promise');
    }
    if (this.recent.push(solution) > RECENT) this.recent.shift();
    return this.portray(solution);
  }

  private portray(solution: Solution): Portrait {
    const portrait = new Portrait(this.visible(solution));
    this.portraits.set(solution, portrait);
    return portrait;
  }

  /** An encoding shows what a class keeps private. */
  visible(solution: Solution): unknown {
    const { encoding } = this.context;
    try {
      return encoding ? encoding.encode(solution) : solution;
    } catch (error) {
      return this.findings.fatal('throws', 'encoding', `for ${show(solution)}: ${messageOf(error)}`);
    }
  }
}

function isSameCandidate(a: Candidate<unknown>, b: Candidate<unknown> | undefined): boolean {
  return b !== undefined && Object.is(a.solution, b.solution) && haveSameScore(a, b);
}

export function haveSameScore(a: Candidate<unknown>, b: Candidate<unknown>): boolean {
  return a.violation === b.violation && (a.fitness === b.fitness || Object.is(a.fitness, b.fitness));
}

function looksLikeCandidate(value: unknown): boolean {
  return typeof value === 'object' && value !== null && 'solution' in value && 'fitness' in value;
}
