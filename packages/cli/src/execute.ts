import { type Result, RunError, type RunOptions } from '@beeyard/core';
import { EXIT } from './exit.js';
import { type RunFlags, toRunOptions } from './flags.js';
import { plainRows, type Row, toJsonLine, toText } from './output.js';
import { ProgressBar } from './progress-bar.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Runs a search as the flags say, prints its result and sets the exit status. Ctrl-C ends it with the best so far. */
export async function execute<Solution>(
  flags: RunFlags,
  search: (options: RunOptions<Solution>) => Promise<Result<Solution>>,
  describe: (result: Result<Solution>) => Row[] = plainRows,
): Promise<void> {
  const interrupt = new AbortController();
  const abort = (): void => interrupt.abort();
  for (const signal of SIGNALS) process.on(signal, abort);
  const bar = process.stderr.isTTY && !flags.quiet ? new ProgressBar() : undefined;

  try {
    const options = { ...toRunOptions<Solution>(flags), ...bar?.observer, signal: interrupt.signal };
    const result = await search(options).finally(() => bar?.close());
    process.stdout.write(flags.json ? toJsonLine(result) : toText(result, describe(result)));
    if (!result.feasible) process.stderr.write('beeyard: no feasible solution was found\n');
    process.exitCode = interrupt.signal.aborted ? EXIT.interrupted : result.feasible ? EXIT.done : EXIT.failed;
  } catch (error) {
    if (!(interrupt.signal.aborted && error instanceof RunError && !error.best)) throw error;
    process.stderr.write('beeyard: interrupted before the first result\n');
    process.exitCode = EXIT.interrupted;
  } finally {
    for (const signal of SIGNALS) process.off(signal, abort);
  }
}
