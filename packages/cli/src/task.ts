import { clusterCrew } from '@beeyard/cluster';
import { crewEvaluator, type Evaluator, OptionError, type Result, type RunOptions } from '@beeyard/core';
import { checkpointFile, moduleIdentity, threadCrew } from '@beeyard/node';
import type { Picture } from '@beeyard/report';
import type { RunFlags } from './flags.js';
import type { Row } from './output.js';
import type { Order, Search } from './recipes.js';
import { RECIPES } from './recipes-url.js';
import type { UserModule } from './user-module.js';

/** What a command wants searched, and how its result is shown. */
export interface Task<Solution> {
  /** Absent if the objective is an outside program, which the task runs itself, `--workers` at a time. */
  readonly order?: Order;
  readonly module?: UserModule;
  /** For a report: its heading, and what the fitness is. By default the module's name, and "Fitness". */
  readonly title?: string;
  readonly measure?: string;
  /** The names of a solution's items or fields, each of which gets a column under `--history-positions`. */
  readonly columns?: readonly string[];
  /** For a report. By default the module's export `picture`, or else the result's trials, if it lists them. */
  readonly picture?: (result: Result<Solution>) => Picture | undefined;
  /** Called once Ctrl-C is being listened for, since it may take a while. */
  prepare(): Promise<Search<Solution>> | Search<Solution>;
  /** The result as `--json` has it. */
  present(result: Result<Solution>): Result<unknown>;
  describe(result: Result<Solution>): Row[];
  /** All of standard output, where another program's format must be kept. The rows then go to standard error. */
  print?(result: Result<Solution>): string;
  /** Called with the best result, after it has been printed. */
  save?(result: Result<Solution>): Promise<void>;
}

/** A solution alone, as `--json` has it. */
export function presentSolution<Solution>(task: Task<Solution>, solution: Solution): unknown {
  const blank = { fitness: NaN, violation: 0, feasible: true, evaluations: 0, failures: 0, cycles: 0, seconds: 0 };
  return task.present({ ...blank, solution, seed: 0, stoppedBy: 'stop' }).solution;
}

export function runOptionsOf<Solution>(flags: RunFlags, task: Task<Solution>): RunOptions<Solution> {
  const { seed, seconds, evaluations, cycles, target, islands, timeout, checkpoint, keepBest } = flags;
  return {
    seed,
    maxSeconds: seconds,
    maxEvaluations: evaluations,
    maxCycles: cycles,
    target,
    islands,
    keepBest,
    timeoutSeconds: timeout,
    recipe: workersOf(flags, task),
    checkpoint:
      checkpoint === undefined
        ? undefined
        : checkpointFile(checkpoint, { id: task.module && moduleIdentity(task.module.url) }),
  };
}

function workersOf<Solution>(
  { workers, redis, timeout }: RunFlags,
  { module, order }: Task<Solution>,
): Evaluator | undefined {
  if (!order) {
    if (redis === undefined) return undefined;
    throw new OptionError(
      '--redis',
      'cannot spread an outside program, since jobs carry no command line: use --workers',
    );
  }
  if (redis !== undefined && workers !== undefined) {
    throw new OptionError('--workers', 'cannot be joined with --redis: give it to each "beeyard worker" instead');
  }
  // Only a thread of its own can be taken out of an endless loop.
  if (redis === undefined && workers === undefined && timeout === undefined) return undefined;
  const source = { module: module?.url, adapter: RECIPES, data: order };
  const crew = redis === undefined ? threadCrew(source, workers ?? 1) : clusterCrew(source, { redis });
  // Without the crew's identity: a checkpoint knows the module by its id, however the work was spread.
  return crewEvaluator({ hire: () => crew.hire() });
}
