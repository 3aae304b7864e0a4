import { type Evaluator, joinObservers, messageOf, OptionError, type Result, show } from '@beeyard/core';
import { inProgram, invocationOf, placeholdersOf, shellLine, valuesOf } from '@beeyard/node';
import { type Command, Option } from 'commander';
import { execute } from '../execute.js';
import type { RunFlags } from '../flags.js';
import type { Search } from '../recipes.js';
import { withoutPasswords } from '../records/command-line.js';
import type { Task } from '../task.js';
import { Journal } from './journal.js';
import { LEVELS, Log, type LogFlags } from './log.js';

export interface ProgramFlags extends RunFlags, LogFlags {
  readonly metric?: string;
  readonly stayAlive?: boolean;
}

/** A task whose objective is still to come. */
interface ProgramTask<Solution> extends Omit<Task<Solution>, 'order' | 'module' | 'prepare'> {
  readonly command: readonly string[];
  /** Of the parameters, in their order. */
  readonly names: readonly string[];
  prepare(objective: Evaluator<Solution>, log: Log): Promise<Search<Solution>> | Search<Solution>;
}

export function withProgramFlags(command: Command): Command {
  const level = (flags: string, help: string): Option => new Option(flags, help).choices(LEVELS);
  return command
    .optionsGroup('Program options (--workers counts copies of the program):')
    .option('--metric <name>', 'the score is the last value printed for this name (default: the last line)')
    .option('--stay-alive', 'start the program once; it answers each line of values with a line')
    .addOption(level('--log-level <level>', 'warn, the default, shows failed trials, and info all'))
    .option('--log-file <file>', 'add the log to this file too')
    .addOption(level('--log-file-level <level>', 'a level for the file alone; by default --log-level, or info'))
    .optionsGroup('Options:');
}

/** For a command that was given a module instead. */
export function refuseProgramFlags({ metric, logLevel, logFile, logFileLevel }: ProgramFlags): void {
  const flags = {
    '--metric': metric,
    '--log-level': logLevel,
    '--log-file': logFile,
    '--log-file-level': logFileLevel,
  };
  for (const [flag, value] of Object.entries(flags))
    if (value !== undefined) throw new OptionError(flag, 'is for a program that is given after --, not for a module');
}

/** `execute` for an outside program: its failures are logged and passed over, and the result has its command line. */
export async function executeProgram<Solution>(flags: ProgramFlags, given: ProgramTask<Solution>): Promise<void> {
  const { command, names, ...task } = given;
  const { workers, metric, stayAlive = false } = flags;
  if (metric?.trim() === '') throw new OptionError('--metric', 'must be a name that the program prints');
  const lineFor = (solution: unknown): string => shellLine(invocationOf(command, valuesOf(solution, names), stayAlive));
  // This also refuses an unknown placeholder.
  const pattern = lineFor(names.map((name) => `{${name}}`));
  const log = await Log.open(flags);
  const journal = new Journal(log, stayAlive);
  const objective = inProgram<Solution>(command, { workers, metric, stayAlive, names, onCall: journal.onCall });
  const used = new Set(placeholdersOf(command));
  const unused = stayAlive ? [] : names.filter((name) => !used.has(name));
  const more = unused.length > 1 ? `, nor ${show(unused.slice(1))}` : '';
  if (unused.length > 0) log.write('warn', `no argument has {${unused[0]}}, so the program is not given it${more}`);

  async function prepare(): Promise<Search<Solution>> {
    const { context, runOptions } = await task.prepare(objective, log);
    // So that a checkpoint of another command is refused with both in the message.
    const identity = `${context.identity}, by ${metric === undefined ? '' : `${show(metric)} of `}${withoutPasswords(pattern)}`;
    return {
      context: { ...context, identity },
      runOptions: { ...runOptions, onError: 'skip', ...joinObservers<Solution>(runOptions, journal.observer) },
    };
  }

  await execute<Solution>(flags, {
    ...task,
    prepare,
    present: (result): Result<unknown> & { command: string } => ({
      ...task.present(result),
      command: lineFor(result.solution),
    }),
    describe: (result) => [...task.describe(result), ['Command', lineFor(result.solution)]],
  }).catch((error: unknown) => {
    log.keep('error', messageOf(error));
    throw error;
  });
}
