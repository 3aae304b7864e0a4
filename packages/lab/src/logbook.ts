import { type Checkpoint, type CheckpointStore, Keeper, OptionError, show } from '@beeyard/core';
import { jsonOf, type LabRun, type Results, resultsFrom } from './results.js';

/** An experiment's results before its first run. */
export type Blank = Omit<Results, 'runs'>;

/** Runs are numbered seed by seed, so that an interrupted experiment has about as many of every kind. */
export function placeOf({ problems, methods }: Blank, index: number): Record<'seed' | 'problem' | 'method', number> {
  const cell = Math.floor(index / methods.length);
  return { seed: Math.floor(cell / problems.length), problem: cell % problems.length, method: index % methods.length };
}

export function countRuns({ problems, methods, seeds }: Blank): number {
  return problems.length * methods.length * seeds.length;
}

/** The runs that have ended, with the checkpoint that keeps them. */
export class Logbook {
  private readonly runs = new Map<number, LabRun>();
  private readonly store: CheckpointStore | undefined;
  private readonly keeper: Keeper | undefined;
  private isChanged = false;

  /** It holds the checkpoint's lock until `close`. */
  constructor(
    private readonly blank: Blank,
    checkpoint: Checkpoint | undefined,
  ) {
    this.store = checkpoint?.open();
    if (this.store?.saved !== undefined) this.resume(this.store);
    this.store?.lock();
    this.keeper = this.store && new Keeper(this.store, () => JSON.parse(jsonOf(this.results)));
  }

  get done(): number {
    return this.runs.size;
  }

  get missing(): number[] {
    return [...Array(countRuns(this.blank)).keys()].filter((index) => !this.runs.has(index));
  }

  get results(): Results {
    return { ...this.blank, runs: [...this.runs].sort(([a], [b]) => a - b).map(([, run]) => run) };
  }

  add(index: number, run: LabRun): void {
    this.runs.set(index, run);
    this.isChanged = true;
    this.keeper?.saveIfDue();
  }

  close(): void {
    try {
      if (this.isChanged) this.keeper?.save();
    } finally {
      this.store?.unlock();
    }
  }

  /** The experiment may have gained problems, methods and seeds since. It may not have lost or changed any. */
  private resume({ name, saved }: CheckpointStore): void {
    const refuse = (problem: string): never => {
      throw new OptionError('checkpoint', `${name} ${problem}`);
    };
    const differs = (how: string): never => refuse(`is of another experiment: ${how}`);
    const { blank } = this;
    const earlier = resultsFrom(saved, refuse);
    if (earlier.unit !== blank.unit) differs(`its budget is in ${earlier.unit}`);

    const places = <Facts extends { name: string }>(kind: string, before: readonly Facts[], now: readonly Facts[]) => {
      const indexes = new Map(now.map(({ name }, index) => [name, index]));
      for (const facts of before) {
        const twin = now[indexes.get(facts.name) ?? differs(`it also has the ${kind} ${show(facts.name)}`)];
        for (const key in { ...facts, ...twin }) {
          const [theirs, ours] = [facts, twin].map((side): unknown => Reflect.get(side, key));
          if (String(theirs) !== String(ours))
            differs(`for the ${kind} ${show(facts.name)} it has the ${key} ${show(theirs)}, not ${show(ours)}`);
        }
      }
      return (named: string): number => indexes.get(named) ?? 0;
    };
    const problemAt = places('problem', earlier.problems, blank.problems);
    const methodAt = places('method', earlier.methods, blank.methods);
    const seeds = new Map(blank.seeds.map((seed, index) => [seed, index]));
    for (const run of earlier.runs) {
      const seed = seeds.get(run.seed) ?? differs(`it also has the seed ${run.seed}`);
      this.runs.set(
        (seed * blank.problems.length + problemAt(run.problem)) * blank.methods.length + methodAt(run.method),
        run,
      );
    }
  }
}
