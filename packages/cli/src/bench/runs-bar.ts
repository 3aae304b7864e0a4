import { SingleBar } from 'cli-progress';

export type OnProgress = (progress: { readonly done: number; readonly total: number }) => void;

/** Gives what `work` does, with a bar on standard error meanwhile, if that is a terminal. */
export async function withBar<Value>(
  isQuiet: boolean | undefined,
  work: (onProgress?: OnProgress) => Promise<Value>,
): Promise<Value> {
  if (isQuiet || !process.stderr.isTTY) return work();
  // Without `linewrap`, a killed process would leave the terminal's wrapping off.
  const look = { barCompleteChar: '█', barIncompleteChar: '░', barsize: 24, clearOnComplete: true, linewrap: true };
  const bar = new SingleBar({ ...look, format: '{bar} {percentage}%  {value} of {total}' });
  try {
    return await work(({ done, total }) => (bar.isActive ? bar.update(done) : bar.start(total, done)));
  } finally {
    bar.stop();
  }
}
