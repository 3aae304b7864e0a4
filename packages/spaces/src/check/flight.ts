import {
  type Candidate,
  type Context,
  createColony,
  goalOf,
  type MemoryRules,
  type Outcome,
  show,
} from '@beeyard/core';
import type { Birth, Watch } from './watch.js';

const CYCLES = 2;

export interface Sample<Solution> extends Birth<Solution> {
  readonly candidate: Candidate<Solution>;
}

/** What a short search under watch has seen. */
export interface Flight<Solution> {
  /** The first `sources` are random, and as many after them are a neighbour of each. */
  readonly samples: Sample<Solution>[];
  readonly memory: unknown;
  /** Whether the context said at the start that there is nothing to search. */
  readonly needsNoSearch: boolean;
}

export interface FlightPlan<Solution> {
  readonly seed: number;
  readonly sources: number;
  /** Scores the nth solution. */
  score(solution: Solution, nth: number): Promise<Candidate<Solution>>;
}

/** Drives a real colony for a few cycles, with every method under watch. */
export async function fly<Solution>(
  context: Context<Solution>,
  watch: Watch<Solution>,
  { seed, sources, score }: FlightPlan<Solution>,
): Promise<Flight<Solution>> {
  let memory: unknown;
  const rules = context.memory;
  const watched: MemoryRules<Solution, unknown> | undefined = rules && {
    create(colony) {
      memory = watch.guard('memory.create', 'for a new colony', [], () => rules.create(colony));
      return memory;
    },
    learn(own, lesson) {
      const solutions = lesson.field.map(({ solution }) => solution);
      const returned = watch.guard<unknown>('memory.learn', `after the ${lesson.phase} phase`, solutions, () =>
        rules.learn(own, lesson),
      );
      if (returned !== own && isLike(returned, own))
        watch.findings.add('newMemory', 'memory.learn', `it returned ${show(returned)}`);
    },
    converged: (own, field) =>
      !!watch.guard('memory.converged', 'after a cycle', [], () => rules.converged?.(own, field)),
  };
  const colony = createColony<Solution, unknown>(
    { goal: goalOf(context), make: watch.make.bind(watch), explore: watch.explore.bind(watch), memory: watched },
    { ...everyPhase(context), seed, sources },
  );

  const samples: Sample<Solution>[] = [];
  while (colony.cycles < CYCLES && !colony.converged) {
    // One at a time, so that a fault is laid at the right method's door.
    const [solution] = colony.ask(1);
    const candidate = await score(solution, samples.length);
    samples.push({ ...watch.births[samples.length], candidate });
    colony.tell([outcomeOf(candidate)]);
  }
  return { samples, memory, needsNoSearch: samples.length === sources };
}

/** A few onlookers, and a limit so low that scouts fly too, unless the context does without them. */
function everyPhase<Solution>({ settings }: Context<Solution>): { onlookers: number; abandonAfter: number } {
  return {
    onlookers: settings?.onlookers === 0 ? 0 : 6,
    abandonAfter: settings?.abandonAfter === Infinity ? Infinity : 2,
  };
}

function isLike(value: unknown, memory: unknown): boolean {
  const keysOf = (of: unknown): string => Object.keys(Object(of)).sort().join();
  return keysOf(memory) !== '' && keysOf(value) === keysOf(memory);
}

function outcomeOf({ fitness, violation }: Candidate<unknown>): Outcome {
  return { fitness, constraints: [violation] };
}
