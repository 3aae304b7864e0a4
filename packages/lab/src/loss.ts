import { gain } from '@beeyard/core';
import { isFeasible, successAt } from './cells.js';
import type { LabRun, ProblemFacts } from './results.js';

/** A run counts as no further from its target than this, so that one run cannot outweigh all others. */
const MOST_DIGITS = 20;
/** The unit of distance, relative to the target, where no optimum beyond it gives one. */
const PRECISION = 1e-8;

/**
 * What a run costs its method, alike for problems of any scale, and never below 0. Up to 1 it is the share of the budget
 * that a success took. Above that it is 1 plus the digits that were left to the target. Infeasible runs come after those.
 */
export function lossOf(run: LabRun, problem: ProblemFacts): number {
  const effort = successAt(run, problem);
  if (effort !== undefined) return effort / problem.budget;
  if (!isFeasible(run)) return 2 + MOST_DIGITS - 1 / (1 + run.violation);
  const target = problem.targets[problem.targets.length - 1];
  const unit = Math.abs(target - (problem.optimum ?? target)) || PRECISION * Math.max(1, Math.abs(target));
  return 1 + Math.min(MOST_DIGITS, Math.log10(1 + gain(target - run.fitness, problem.goal) / unit));
}
