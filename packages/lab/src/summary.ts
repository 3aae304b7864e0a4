import { parseOptions, ranks } from '@beeyard/core';
import * as z from 'zod';
import { type Block, bestToWorst, blocksOf, isFeasible, rankRuns, successAt, worstOf } from './cells.js';
import type { LabRun, ProblemFacts, Results } from './results.js';
import { friedmanTest, holm, rankSumTest } from './statistics/rank-tests.js';
import { deviation, mean, quantile, sum } from './statistics/sample.js';
import { targetShare } from './target-share.js';
import { verdictsOf } from './verdicts.js';

export const ALPHA = 0.05;

/** One method on one problem. A figure that does not exist is NaN. */
export interface SummaryRow {
  readonly problem: string;
  readonly method: string;
  readonly runs: number;
  /** Of the fitness. A run with no feasible solution counts as infinitely bad. */
  readonly best: number;
  readonly betterQuartile: number;
  readonly median: number;
  readonly worseQuartile: number;
  readonly worst: number;
  /** Of the feasible runs. */
  readonly mean: number;
  readonly deviation: number;
  /** Shares of the runs. */
  readonly feasible: number;
  readonly success: number;
  /** Expected running time: the effort of all runs, each up to its success, over the number of successes. */
  readonly expectedEffort: number;
  /** The share of the problem's targets that were reached. */
  readonly targets: number;
  /** Means of a run. */
  readonly evaluations: number;
  readonly failures: number;
  readonly seconds: number;
}

/** A rank-sum test of two methods on one problem. `better` is the one whose runs rank higher, significantly or not. */
export interface Comparison {
  readonly problem: string;
  readonly better: string;
  readonly worse: string;
  /** The chance that a run of `better` beats one of `worse`, from 0.5 to 1. */
  readonly effect: number;
  readonly p: number;
  /** By Holm's method, over all comparisons of the experiment. */
  readonly adjustedP: number;
  readonly significant: boolean;
}

export interface Summary {
  readonly rows: readonly SummaryRow[];
  readonly comparisons: readonly Comparison[];
  /** Best first. `rank` is the mean over the problems, from 1 for the best. `targets` is the share reached. */
  readonly ranking: readonly { readonly method: string; readonly rank: number; readonly targets: number }[];
  /** Whether the ranks differ at all. It needs two problems and two methods. */
  readonly friedman?: { readonly statistic: number; readonly p: number };
  /** The findings in plain words, a sentence or two each. */
  readonly verdicts: readonly string[];
}

export interface SummaryOptions {
  /** The accepted chance of calling any difference significant that is not there. Default 0.05. */
  readonly alpha?: number;
}

export function alphaSchema(): z.ZodType<number> {
  return z.number().min(1e-12).lt(1).describe('a number from 1e-12 to below 1').default(ALPHA);
}

export function summarize(results: Results, options: SummaryOptions = {}): Summary {
  const { alpha } = parseOptions({ alpha: alphaSchema() }, options);
  const blocks = blocksOf(results);
  const rows = blocks.flatMap(({ problem, cells }) =>
    cells.filter((runs) => runs.length > 0).map((runs) => rowOf(runs, problem, results)),
  );
  const tests = blocks.flatMap(testPairs);
  const adjusted = holm(tests.map(({ p }) => p));
  const comparisons = tests.map((test, at) => ({
    ...test,
    adjustedP: adjusted[at],
    significant: adjusted[at] <= alpha,
  }));
  const statistics = { rows, comparisons, ...rankMethods(results, blocks) };
  return { ...statistics, verdicts: verdictsOf(results, statistics, alpha) };
}

function rowOf(runs: readonly LabRun[], problem: ProblemFacts, { unit }: Results): SummaryRow {
  const sorted = bestToWorst(
    runs.map((run) => (isFeasible(run) ? run.fitness : worstOf(problem))),
    problem,
  );
  const feasible = runs.filter(isFeasible).map(({ fitness }) => fitness);
  const successes =
    problem.targets.length > 0 ? runs.filter((run) => successAt(run, problem) !== undefined).length : NaN;
  return {
    problem: problem.name,
    method: runs[0].method,
    runs: runs.length,
    best: sorted[0],
    betterQuartile: quantile(sorted, 0.25),
    median: quantile(sorted, 0.5),
    worseQuartile: quantile(sorted, 0.75),
    worst: quantile(sorted, 1),
    mean: mean(feasible),
    deviation: deviation(feasible),
    feasible: feasible.length / runs.length,
    success: successes / runs.length,
    expectedEffort:
      successes === 0 ? Infinity : sum(runs.map((run) => successAt(run, problem) ?? run[unit])) / successes,
    targets: mean(runs.map(({ reached }) => reached.length / problem.targets.length)),
    evaluations: mean(runs.map(({ evaluations }) => evaluations)),
    failures: mean(runs.map(({ failures }) => failures)),
    seconds: mean(runs.map(({ seconds }) => seconds)),
  };
}

function testPairs({ problem, cells }: Block): Omit<Comparison, 'adjustedP' | 'significant'>[] {
  const filled = cells.filter((runs) => runs.length > 0);
  return filled.flatMap((first, index) =>
    filled.slice(index + 1).map((second) => {
      const ranked = rankRuns([...first, ...second], problem);
      const { p, effect } = rankSumTest(ranked.slice(0, first.length), ranked.slice(first.length));
      const [better, worse] = (effect >= 0.5 ? [first, second] : [second, first]).map(([{ method }]) => method);
      return { problem: problem.name, better, worse, effect: Math.max(effect, 1 - effect), p };
    }),
  );
}

/** Only over the problems on which every method has a run. */
function rankMethods(results: Results, blocks: readonly Block[]): Pick<Summary, 'ranking' | 'friedman'> {
  const places = blocks.filter(({ cells }) => cells.every((runs) => runs.length > 0)).map(placesIn);
  if (places.length === 0) return { ranking: [] };
  const { meanRanks, ...friedman } = friedmanTest(places);
  const ranking = results.methods
    .map(({ name }, index) => ({ method: name, rank: meanRanks[index], targets: targetShare(results, name) }))
    .sort((a, b) => a.rank - b.rank);
  return places.length > 1 && ranking.length > 1 ? { ranking, friedman } : { ranking };
}

/** From 1 for the method whose runs have the best mean rank among all runs on the problem. */
function placesIn({ problem, cells }: Block): number[] {
  const ranked = rankRuns(cells.flat(), problem);
  const merits = cells.map((runs) => ({ solution: runs, fitness: mean(ranked.splice(0, runs.length)), violation: 0 }));
  return ranks(merits, 'minimize');
}
