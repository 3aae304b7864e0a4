import * as z from 'zod';
import { OptionError } from '../errors.js';
import { freshSeed } from '../random/rng.js';
import { type Checkpoint, type CheckpointStore, Keeper } from '../storage/checkpoint.js';
import { tooNew } from '../text/show.js';

const FORMAT = 'beeyard-runs';
const VERSION = 1;

const bookSchema = z.object({
  format: z.literal(FORMAT),
  version: z.int(),
  seed: z.int().min(0),
  runs: z.array(z.unknown()),
});

/** One checkpoint for several runs: the first seed, and each run's snapshot or null. */
export class RunsBook {
  readonly seed: number;
  private readonly store: CheckpointStore | undefined;
  private readonly keeper: Keeper | undefined;
  private readonly pages: unknown[];

  constructor(checkpoint: Checkpoint | undefined, seed: number | undefined, runs: number) {
    this.store = checkpoint?.open();
    const saved = this.store?.saved === undefined ? undefined : parseBook(this.store, seed);
    this.seed = seed ?? saved?.seed ?? freshSeed();
    // The pages of runs that are not asked for this time are kept.
    this.pages = Array.from(
      { length: Math.max(runs, saved?.runs.length ?? 0) },
      (_, index) => saved?.runs[index] ?? null,
    );
    this.keeper =
      this.store &&
      new Keeper(this.store, () => ({ format: FORMAT, version: VERSION, seed: this.seed, runs: this.pages }));
  }

  /** The checkpoint of one run. */
  pageOf(index: number): Checkpoint | undefined {
    const { store, keeper, pages } = this;
    const save = (snapshot: object): void => {
      pages[index] = snapshot;
      keeper?.changed();
    };
    const nothing = (): void => undefined;
    return (
      store && {
        open: () => ({
          name: store.name,
          everySeconds: store.everySeconds,
          saved: pages[index] ?? undefined,
          save,
          lock: nothing,
          unlock: nothing,
        }),
      }
    );
  }

  lock(): void {
    this.store?.lock();
  }

  /** A file that was refused is left as it is. */
  close(): void {
    this.keeper?.close();
  }
}

function parseBook({ name, saved }: CheckpointStore, seed: number | undefined): z.output<typeof bookSchema> {
  const refuse = (problem: string): OptionError => new OptionError('checkpoint', `${name} ${problem}`);
  const book = bookSchema.safeParse(saved).data;
  if (!book) throw refuse('does not hold several runs');
  if (book.version > VERSION) throw refuse(tooNew(book.version, VERSION));
  if (seed !== undefined && seed !== book.seed)
    throw refuse(`is of other runs: its seed is ${book.seed}, and theirs is ${seed}`);
  return book;
}
