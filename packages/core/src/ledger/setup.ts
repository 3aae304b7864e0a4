import * as z from 'zod';
import { goalOf, isOutcome, toCandidate } from '../candidate.js';
import { OptionError } from '../errors.js';
import { parseOptions, wholeNumber } from '../options.js';
import { createRng, freshSeed } from '../random/rng.js';
import { buildApiary, buildIsland } from '../search/apiary.js';
import { Island } from '../search/island.js';
import { COLD_START, type Space, type WarmStart } from '../search/search.js';
import { colonySettingsShape, resolveSettings, type Settings, settingsShape } from '../search/settings.js';
import { createForms } from '../storage/schemas.js';
import { type Plan, parseSnapshot, restoreSnapshot, type Snapshot } from '../storage/snapshot.js';
import { messageOf } from '../text/show.js';
import { Archive } from './archive.js';
import { Cache } from './cache.js';
import { Ledger } from './ledger.js';

/** A solution with its outcome. A `Candidate` or an earlier result will do. */
export interface Known<Solution> {
  readonly solution: Solution;
  readonly fitness: number;
  readonly constraints?: readonly number[];
  readonly violation?: number;
}

/** Where a search starts. */
export interface StartOptions<Solution> {
  /** A whole number of at least 0. Default: the snapshot's, or a random one, which the result reports. */
  readonly seed?: number;
  /** Solutions to score first. */
  readonly initial?: readonly Solution[];
  /** Solutions that are scored already. They cost no evaluation. */
  readonly known?: readonly Known<Solution>[];
  /** Continue from here. The context and the settings must be the same. */
  readonly snapshot?: Snapshot;
}

export function startShape<Solution>() {
  const isKnown = (value: unknown): boolean =>
    typeof value === 'object' &&
    value !== null &&
    isOutcome({ constraints: [], ...value }) &&
    'solution' in value &&
    (!('violation' in value) || typeof value.violation === 'number');
  return {
    seed: wholeNumber(0).optional(),
    initial: z.array(z.custom<Solution>()).describe('a list of solutions').optional(),
    known: z.array(z.custom<Known<Solution>>(isKnown)).describe('a list of { solution, fitness }').optional(),
    snapshot: z.custom<Snapshot>().optional(),
  };
}

/** Builds the search for options that were already parsed, new or from their snapshot. */
export function planSearch<Solution>(
  space: Space<Solution>,
  options: Settings<Solution> & StartOptions<Solution> & { readonly keepBest?: number },
  module?: string,
): Plan<Solution> {
  if (space.portfolio) refuseColonySettings(options);
  const settings = resolveSettings(options, suggestedBy(space));
  const snapshot = options.snapshot === undefined ? undefined : parseSnapshot(options.snapshot);
  const seed = options.seed ?? snapshot?.seed ?? freshSeed();
  const start = warmStart(space, options);
  const search = buildApiary(space, settings, createRng(seed), start);
  const cache =
    hasKey(space) && !space.noisy && settings.cacheSize > 0 ? new Cache(space, settings.cacheSize) : undefined;
  const { keepBest = 0 } = options;
  const goal = goalOf(space);
  const archive = keepBest > 0 || space.listsTrials ? new Archive(space, goal, keepBest, start.known) : undefined;
  const ledger = new Ledger(search, goal, start.known, cache, archive);
  const plan = { space, settings, seed, ledger, seconds: snapshot?.seconds ?? 0, module: module ?? snapshot?.module };
  if (snapshot) restoreSnapshot(plan, snapshot);
  return plan;
}

/** One island of a ring, from its saved state, to be driven a trial at a time. */
export function planIsland<Solution>(
  space: Space<Solution>,
  options: Settings<Solution>,
  saved: unknown,
): Plan<Solution> {
  const settings = resolveSettings(options, suggestedBy(space));
  const island = new Island(buildIsland(space, settings, createRng(0), COLD_START), 1);
  island.load(saved, createForms(space.encoding));
  return { space, settings, seed: 0, ledger: new Ledger(island, goalOf(space), []), seconds: 0 };
}

function refuseColonySettings(options: object): void {
  const own = [...Object.keys(colonySettingsShape()), 'restarts'];
  const [name] = Object.entries(options).find(([key, value]) => own.includes(key) && value !== undefined) ?? [];
  if (name) throw new OptionError(name, "needs the method 'abc': 'auto' is a portfolio, and sets up its own colonies");
}

function hasKey<Solution>(space: Space<Solution>): space is Space<Solution> & Required<Pick<Space<Solution>, 'key'>> {
  return space.key !== undefined;
}

function suggestedBy<Solution>({ settings }: Space<Solution>): Settings<Solution> | undefined {
  try {
    return settings && parseOptions(settingsShape<Solution>(), settings);
  } catch (error) {
    throw new OptionError('context.settings', `are wrong: ${messageOf(error)}`);
  }
}

function warmStart<Solution>(space: Space<Solution>, options: StartOptions<Solution>): WarmStart<Solution> {
  const { initial = [], known = [] } = options;
  const check = (option: string, solution: Solution): Solution => {
    const problem = solution === undefined ? 'it is missing' : space.validate?.(solution);
    if (problem) throw new OptionError(option, `is no solution of this problem: ${problem}`);
    return solution;
  };
  return {
    initial: initial.map((solution, index) => check(`initial[${index}]`, solution)),
    known: known.map(
      ({ solution, fitness, violation = 0, constraints = violation === 0 ? [] : [violation] }, index) => {
        const stated = toCandidate(check(`known[${index}]`, solution), { fitness, constraints });
        const found =
          space.constraintsAt && toCandidate(solution, { fitness, constraints: space.constraintsAt(solution) });
        return found && found.violation >= stated.violation ? found : stated;
      },
    ),
  };
}
