import {
  callback,
  counted,
  OptionError,
  parseOptions,
  RunError,
  ranks,
  runOptionsShape,
  show,
  wholeNumber,
} from '@beeyard/core';
import { type TuningSpace, tune, type ValuesOf } from '@beeyard/tuning';
import * as z from 'zod';
import { createExperiment, type Design, designShape, rehearse } from './experiment.js';
import { lossOf } from './loss.js';
import { contenderOf, type Method, type MethodFor } from './method.js';
import { budgetOf, listSeeds, seedsSchema, under } from './options.js';
import { type Subject, subjectOf } from './problem.js';
import { Race, weightsOf } from './race.js';
import type { Results } from './results.js';
import { rankSumTest } from './statistics/rank-tests.js';
import { mean, sum } from './statistics/sample.js';
import { ALPHA } from './summary.js';
import { figure } from './words.js';

export interface TuneMethodOptions<Space extends TuningSpace, Solution = number[], Own = unknown>
  extends Omit<Design<Solution, Own>, 'methods' | 'seeds' | 'keepSolutions'> {
  /** A method to which the values of `space` are added as settings, or a function that makes one from them. */
  readonly method: MethodFor<Solution, Own> | ((settings: NoInfer<ValuesOf<Space>>) => MethodFor<Solution, Own>);
  readonly space: Space;
  /** What the tuned method is compared with. Default: `method` as it is, unless that is a function. */
  readonly baseline?: MethodFor<Solution, Own>;
  /** Of the runs that judge a setting. A list, or how many from 1. Default 5. */
  readonly seeds?: number | readonly number[];
  /** Of the runs that measure the gain. A list of others, or how many after the last of `seeds`. Default 20. */
  readonly checkSeeds?: number | readonly number[];
  /** Settings to try. Default 40. */
  readonly trials?: number;
  /** Of the search among the settings. Default 1. */
  readonly seed?: number;
  /** Aborting gives the best settings so far, and what has been checked of them. */
  readonly signal?: AbortSignal;
  /** `done` counts the trials, and then the runs of the check. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
}

export interface TunedMethod<Settings> {
  readonly settings: Settings;
  /** The mean losses of the baseline and of the tuned method, on the check seeds. */
  readonly before: number;
  readonly after: number;
  /** Of a rank-sum test of the two methods' losses, one for each check seed. */
  readonly p: number;
  /** The finding in plain words. */
  readonly verdict: string;
  /** The experiment on the check seeds, with the methods `'baseline'` and `'tuned'`. */
  readonly results: Results;
  /** Runs that the tuning made, and that it saved by giving up on settings. */
  readonly runs: number;
  readonly spared: number;
}

function tuneMethodShape() {
  const { methods: _, keepSolutions: __, ...shape } = designShape();
  return {
    ...shape,
    method: z
      .custom<Method<unknown> | ((settings: object) => Method<unknown>)>(Boolean)
      .describe('a method, or a function that makes one'),
    baseline: z.custom<Method<unknown>>().optional(),
    space: z.unknown(),
    seeds: seedsSchema().default(5),
    checkSeeds: seedsSchema().default(20),
    trials: wholeNumber(1, 10_000).default(40),
    seed: wholeNumber(0).default(1),
    signal: runOptionsShape().signal,
    onProgress: callback<TuneMethodOptions<TuningSpace>['onProgress']>().optional(),
  };
}

/** Finds the settings with which a method does best on these problems, and measures the gain on other seeds. */
export async function tuneMethod<Space extends TuningSpace, Solution = number[], Own = unknown>(
  options: TuneMethodOptions<Space, Solution, Own>,
): Promise<TunedMethod<ValuesOf<Space>>> {
  const {
    method,
    baseline,
    space: _,
    seeds,
    checkSeeds,
    trials,
    seed,
    signal,
    onProgress,
    ...design
  } = parseOptions(tuneMethodShape(), options);
  const subjects = design.problems.map((problem, at) =>
    under(`problems[${at}]`, () => withTarget(subjectOf(problem, budgetOf(design)))),
  );
  const [known, unseen] = splitSeeds(seeds, checkSeeds);
  const untuned = baseline ?? (typeof method === 'function' ? undefined : method);
  if (!untuned) throw new OptionError('baseline', 'is needed when method is a function: give the method to beat');
  const methodFor = (settings: object): Method<unknown> =>
    typeof method === 'function' ? method(settings) : withMembers(method, settings);
  const checkOf = (tuned: Method<unknown>) =>
    createExperiment<unknown>({
      ...design,
      methods: [withMembers(untuned, { name: 'baseline' }), withMembers(tuned, { name: 'tuned' })],
      seeds: unseen,
    });
  under(baseline ? 'baseline' : 'method', () => rehearse(contenderOf(untuned), subjects));
  checkOf(untuned);

  const race = new Race(subjects, known, { onError: design.onError, keepSolutions: false }, signal);
  const total = trials + 2 * subjects.length * unseen.length;
  const judge = (settings: object): Promise<number> =>
    race.score(under('space', () => rehearse(contenderOf(methodFor(settings)), subjects)));
  const { solution: settings } = await tune<Space>(judge, {
    space: options.space,
    seed,
    maxEvaluations: trials,
    signal,
    onEvaluation: ({ evaluations }) => onProgress?.({ done: evaluations, total }),
  }).catch((error: unknown) => {
    const cause = error instanceof RunError ? error.cause : undefined;
    throw cause instanceof OptionError || cause instanceof RunError ? cause : error;
  });

  const results = await checkOf(methodFor(settings)).run({
    signal,
    onProgress: ({ done }) => onProgress?.({ done: trials + done, total }),
  });
  return { settings, ...gainIn(results, weightsOf(subjects)), results, runs: race.runs, spared: race.spared };
}

function withTarget(subject: Subject): Subject {
  if (subject.facts.targets.length > 0) return subject;
  throw new OptionError(
    'optimum',
    `or target is needed, to measure how far a run on ${show(subject.facts.name)} has got`,
  );
}

function splitSeeds(seeds: number | number[], checkSeeds: number | number[]): [known: number[], unseen: number[]] {
  const known = listSeeds(seeds);
  const unseen = listSeeds(checkSeeds, Math.max(...known) + 1);
  const shared = unseen.find((seed) => known.includes(seed));
  if (shared !== undefined) throw new OptionError('checkSeeds', `must differ from seeds, and both have ${shared}`);
  return [known, unseen];
}

function withMembers(method: Method<unknown>, members: object): Method<unknown> {
  return { ...(typeof method === 'string' ? { method } : method), ...members };
}

/** Only over the seeds whose runs have all ended. */
function gainIn({ problems, methods, runs }: Results, weights: readonly number[]) {
  const perSeed = methods.length * problems.length;
  const rounds = Array.from({ length: Math.floor(runs.length / perSeed) }, (_, at) =>
    runs.slice(at * perSeed, (at + 1) * perSeed),
  );
  const [untuned, tuned] = methods.map(({ name }) =>
    rounds.map((round) =>
      sum(round.filter(({ method }) => method === name).map((run, at) => weights[at] * lossOf(run, problems[at]))),
    ),
  );
  const [before, after] = [mean(untuned), mean(tuned)];
  if (rounds.length === 0)
    return { before, after, p: NaN, verdict: 'The settings have not been checked on other seeds.' };
  const ranked = ranks(
    [...tuned, ...untuned].map((fitness) => ({ solution: null, fitness, violation: 0 })),
    'minimize',
  );
  const { p, effect } = rankSumTest(ranked.slice(0, tuned.length), ranked.slice(tuned.length));
  const finding =
    p > ALPHA ? 'which could be chance' : `and its runs are significantly ${effect > 0.5 ? 'better' : 'worse'}`;
  const losses = `the tuned method's loss is ${figure(after, 3)} and the baseline's ${figure(before, 3)}`;
  return {
    before,
    after,
    p,
    verdict: `On ${counted(rounds.length, 'seed')} that it was not tuned on, ${losses}, ${finding} (p = ${figure(p, 2)}).`,
  };
}
