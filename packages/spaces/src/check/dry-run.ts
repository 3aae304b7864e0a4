import { type Candidate, type Context, createColony, goalOf, type MemoryRules, show } from '@beeyard/core';
import type { Proposal, Watch } from './watch.js';

/** Enough pairs of a source and its neighbour to tell a near move from a random one. */
export const SOURCES = 60;
const CYCLES = 2;

export interface Sample<Solution> extends Proposal<Solution> {
  readonly candidate: Candidate<Solution>;
}

/**
 * Drives a real colony for a few cycles, with every method under watch. `score` is given each solution and its number.
 * The first `SOURCES` samples are random. As many after them are a neighbour of each, unless there is nothing to search.
 */
export async function dryRun<Solution>(
  watch: Watch<Solution>,
  seed: number,
  score: (solution: Solution, nth: number) => Promise<Candidate<Solution>>,
): Promise<Sample<Solution>[]> {
  const { context } = watch;
  const colony = createColony<Solution, unknown>(
    {
      goal: goalOf(context),
      make: watch.make.bind(watch),
      explore: watch.explore.bind(watch),
      memory: context.memory && watchedMemory(watch, context.memory),
    },
    { ...everyPhase(context), seed, sources: SOURCES },
  );
  const samples: Sample<Solution>[] = [];
  while (colony.cycles < CYCLES && !colony.converged) {
    // One at a time, so that the right method is blamed for a fault.
    const [solution] = colony.ask(1);
    const candidate = await score(solution, samples.length);
    samples.push({ ...watch.proposals[samples.length], candidate });
    colony.tell([{ fitness: candidate.fitness, constraints: [candidate.violation] }]);
  }
  return samples;
}

function watchedMemory<Solution>(
  watch: Watch<Solution>,
  rules: MemoryRules<Solution, unknown>,
): MemoryRules<Solution, unknown> {
  return {
    create(colony) {
      watch.memory = watch.call('memory.create', 'for a new colony', [], () => rules.create(colony));
      return watch.memory;
    },
    learn(memory, lesson) {
      const solutions = lesson.field.map(({ solution }) => solution);
      const occasion = `after the ${lesson.phase} phase`;
      const returned = watch.call<unknown>('memory.learn', occasion, solutions, () => rules.learn(memory, lesson));
      if (returned !== memory && haveSameKeys(returned, memory))
        watch.findings.add('newMemory', 'memory.learn', `it returned ${show(returned)}`);
    },
    converged: (memory, field) =>
      !!watch.call('memory.converged', 'after a cycle', [], () => rules.converged?.(memory, field)),
  };
}

/** A few onlookers, and a limit so low that scouts fly too, unless the context does without them. */
function everyPhase<Solution>({ settings }: Context<Solution>): { onlookers: number; abandonAfter: number } {
  return {
    onlookers: settings?.onlookers === 0 ? 0 : 6,
    abandonAfter: settings?.abandonAfter === Infinity ? Infinity : 2,
  };
}

function haveSameKeys(value: unknown, memory: unknown): boolean {
  const keysOf = (of: unknown): string => Object.keys(Object(of)).sort().join();
  return keysOf(memory) !== '' && keysOf(value) === keysOf(memory);
}
