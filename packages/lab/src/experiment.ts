import {
  type Checkpoint,
  callback,
  createRun,
  type Evaluator,
  fingerprint,
  OptionError,
  oneOf,
  parseOptions,
  runOptionsShape,
  type Series,
  show,
  toFailure,
  withCommas,
} from '@beeyard/core';
import * as z from 'zod';
import { type Blank, countRuns, Logbook, placeOf } from './logbook.js';
import { builtInContext, type Contender, contenderOf, type Method, type MethodFor, usualMethods } from './method.js';
import { runOnce } from './one-run.js';
import { budgetOf, budgetShape, listSchema, listSeeds, seedsSchema, under } from './options.js';
import { type Problem, type Subject, subjectOf } from './problem.js';
import { FORMAT, jsonOf, type LabRun, type Results, VERSION } from './results.js';
import { spread } from './spread.js';

const MOST_RUNS = 100_000;

/** `Own` stands for the members that your problems have beyond those of `Problem`. */
export interface Design<Solution = number[], Own = unknown> {
  readonly problems: readonly (Problem<Solution> & Own)[];
  /** Default: those of ours that suit every problem. */
  readonly methods?: readonly MethodFor<Solution, Own>[];
  /** A list, or how many from 1. Default 10. */
  readonly seeds?: number | readonly number[];
  /** For each run. Default 50,000, unless `maxSeconds` is given instead. */
  readonly maxEvaluations?: number;
  readonly maxSeconds?: number;
  /** With `'skip'`, a call that throws is a failure, and a method that throws ends only its own run. Default `'throw'`. */
  readonly onError?: 'throw' | 'skip';
  /** Each run keeps its best solution. Default false. */
  readonly keepSolutions?: boolean;
}

export interface ExperimentOptions {
  /** Workers whose module exports this same experiment, or a function that builds it. */
  readonly recipe?: Evaluator;
  /** Keeps each run that has ended. If some are there, only the others are run. */
  readonly checkpoint?: Checkpoint;
  /** Aborting gives the runs that have ended. */
  readonly signal?: AbortSignal;
  /** Called at the start, and with each `run` that ends. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number; readonly run?: LabRun }) => void;
}

export interface Experiment extends Series {
  run(options?: ExperimentOptions): Promise<Results>;
}

/** Every method on every problem with every seed. All is checked here, and nothing is run yet. */
export function createExperiment<Solution = number[], Own = unknown>(design: Design<Solution, Own>): Experiment {
  const { problems, methods, seeds, onError, keepSolutions, ...limits } = parseOptions(designShape(), design);
  const budget = budgetOf(limits);
  const subjects = problems.map((problem, index) => under(`problems[${index}]`, () => subjectOf(problem, budget)));
  const contenders = (methods ?? usualMethods(problems)).map((method, index) =>
    under(`methods[${index}]`, () => contenderOf(method)),
  );
  if (contenders.length === 0)
    throw new OptionError('methods', 'are needed: ours take only problems with bounds or a context');
  const blank: Blank = {
    format: FORMAT,
    version: VERSION,
    unit: budget.unit,
    problems: distinct('problems', subjects),
    methods: distinct('methods', contenders),
    seeds: listSeeds(seeds),
  };
  const total = countRuns(blank);
  if (total > MOST_RUNS)
    throw new OptionError('seeds', `would make ${withCommas(total)} runs, and the limit is ${withCommas(MOST_RUNS)}`);
  for (const [index, contender] of contenders.entries())
    under(`methods[${index}]`, () => rehearse(contender, subjects));

  const rules = { onError, keepSolutions };
  const identity = fingerprint([new TextEncoder().encode(jsonOf({ blank, rules }))]);
  const runAt = (index: number, signal?: AbortSignal): Promise<LabRun | undefined> => {
    const { problem, method, seed } = placeOf(blank, index);
    return runOnce(subjects[problem], contenders[method], blank.seeds[seed], rules, signal);
  };
  return {
    identity,
    perform: async (index) => jsonOf(await runAt(index)),
    run: (options = {}) => conduct(blank, identity, runAt, options),
  };
}

export function designShape() {
  return {
    problems: listSchema<Problem<unknown>>('problem'),
    methods: listSchema<Method<unknown>>('method').optional(),
    seeds: seedsSchema().default(10),
    ...budgetShape(),
    onError: oneOf('throw', 'skip').default('throw'),
    keepSolutions: z.boolean().describe('true or false').default(false),
  };
}

function distinct<Facts extends { name: string }>(option: string, items: readonly { facts: Facts }[]): Facts[] {
  const seen = new Set<string>();
  return items.map(({ facts }, index) => {
    if (seen.has(facts.name))
      throw new OptionError(
        `${option}[${index}]`,
        `is the second that is called ${show(facts.name)}: names must differ`,
      );
    seen.add(facts.name);
    return facts;
  });
}

/** Sets up a run on each problem, so that a setting that does not suit the last one is refused before the first. */
export function rehearse(contender: Contender, subjects: readonly Subject[]): Contender {
  if (contender.kind !== 'built-in') return contender;
  for (const subject of subjects)
    createRun(builtInContext(contender.method, subject, 0), { ...contender.settings, seed: 0 });
  return contender;
}

async function conduct(
  blank: Blank,
  identity: string,
  runAt: (index: number, signal?: AbortSignal) => Promise<LabRun | undefined>,
  options: ExperimentOptions,
): Promise<Results> {
  const shape = runOptionsShape();
  const { recipe, checkpoint, signal, onProgress } = parseOptions(
    {
      recipe: shape.recipe,
      checkpoint: shape.checkpoint,
      signal: shape.signal,
      onProgress: callback<ExperimentOptions['onProgress']>().optional(),
    },
    options,
  );
  const total = countRuns(blank);
  const logbook = new Logbook(blank, checkpoint);
  const keep = (index: number, run: LabRun): void => {
    logbook.add(index, run);
    onProgress?.({ done: logbook.done, total, run });
  };
  try {
    try {
      onProgress?.({ done: logbook.done, total });
      if (recipe) await spread(recipe, identity, logbook.missing, keep, signal);
      else
        for (const index of logbook.missing) {
          const run = await runAt(index, signal);
          if (!run) break;
          keep(index, run);
        }
    } finally {
      logbook.close();
    }
  } catch (error) {
    throw toFailure(error);
  }
  return logbook.results;
}
