import { serve } from '@beeyard/cluster';
import { Command } from 'commander';
import { SIGNALS } from '../exit.js';
import { toNumber } from '../flags.js';
import { RECIPES } from '../recipes-url.js';
import { UserModule } from '../user-module.js';

const EXAMPLES = `
Examples:
  $ beeyard worker --redis redis://127.0.0.1:6379
  $ beeyard worker cost.js --redis redis://127.0.0.1:6379 --concurrency 16`;

interface WorkerFlags {
  readonly redis: string;
  readonly workers?: number;
  readonly concurrency?: number;
}

export function workerCommand(): Command {
  return new Command('worker')
    .description('work for the runs on a Redis, until Ctrl-C')
    .argument('[module]', 'a copy of the module that the runs use (without one, it serves "beeyard solve")')
    .requiredOption('--redis <url>', 'redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS')
    .option('--workers <n>', 'threads (default: one for each core, or 1 with --concurrency)', toNumber)
    .option(
      '--concurrency <n>',
      'calls of an asynchronous objective that each thread makes at once (default: 1)',
      toNumber,
    )
    .addHelpText('after', EXAMPLES)
    .action(work);
}

async function work(file: string | undefined, flags: WorkerFlags): Promise<void> {
  const module = file === undefined ? undefined : (await UserModule.find(file)).url;
  const leave = new AbortController();
  for (const signal of SIGNALS) process.on(signal, () => leave.abort());
  await serve({ ...flags, module, adapter: RECIPES, signal: leave.signal });
}
