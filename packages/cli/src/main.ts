import { Console } from 'node:console';
import { Command } from 'commander';
import { benchCommand } from './commands/bench.js';
import { foldCommand } from './commands/fold.js';
import { minimizeCommand } from './commands/minimize.js';
import { reportCommand } from './commands/report.js';
import { runCommand } from './commands/run.js';
import { solveCommand } from './commands/solve.js';
import { tuneCommand } from './commands/tune.js';
import { workerCommand } from './commands/worker.js';
import { printError } from './exit.js';

const COMMANDS = [
  solveCommand,
  minimizeCommand,
  runCommand,
  tuneCommand,
  foldCommand,
  benchCommand,
  reportCommand,
  workerCommand,
];

const EXAMPLES = `
Examples:
  $ beeyard solve berlin52.tsp --seconds 2
  $ beeyard minimize cost.js --bounds -5:5 --dimensions 10
  $ beeyard run context.ts --evaluations 50000 --json`;

/** The `beeyard` command. It ends the process, whatever a user's module has left open. */
export async function main(version: string): Promise<never> {
  // Standard output is for the result alone, so a module's logs go to standard error, in worker threads too.
  globalThis.console = new Console(process.stderr);
  process.env.BEEYARD_LOGS_TO_STDERR = '1';
  // A reader that has seen enough, such as `head`, is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = printError(error);
  });
  process.on('uncaughtException', (error) => process.exit(printError(error)));

  const program = new Command('beeyard')
    .description('Finds good solutions to problems that can only be scored.')
    .version(version)
    .addHelpText('after', EXAMPLES);
  for (const command of COMMANDS) program.addCommand(command());
  for (const command of [program, ...program.commands])
    command
      .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'beeyard:')) })
      .exitOverride();
  await program.parseAsync().catch((error: unknown) => {
    process.exitCode = printError(error);
  });

  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  process.exit();
}
