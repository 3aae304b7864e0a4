import { type Candidate, ranks } from '@beeyard/core';
import type { Point } from './layout.js';
import type { Sample } from './model/gaussian-process.js';
import type { Spot } from './model/kernel.js';

/** A scored point, in the sign in which less is better. */
export interface Note extends Candidate<Point> {
  readonly spot: Spot;
}

// The constants were tuned on the benchmark's eight mixed tasks, with seeds from 101.
/** Costs within this share of the way from the least to the median are modelled as they are, and higher ones by ratio. */
const LINEAR_SHARE = 0.3;
/** A cost further above the least than this many medians counts as only so far. */
const MOST_MEDIANS = 10;
/** What the step from the best rank to the worst adds. It keeps close costs apart, whatever the others are. */
const RANK_WEIGHT = 3;

/** An infinite cost says no more than a failure does. */
export function hasCost({ fitness }: Note): boolean {
  return fitness < Infinity;
}

export function isUsable(note: Note): boolean {
  return hasCost(note) && note.violation === 0;
}

/** The costs on a scale that no unit or offset changes, and no outlier rules. A failure counts as the worst. */
export function costSamples(notes: readonly Note[]): Sample[] {
  const scored = notes.filter(hasCost);
  // Halves, because the difference of two doubles can overflow.
  const halves = scored.map(({ fitness }) => Math.max(fitness, -Number.MAX_VALUE) / 2);
  const least = Math.min(...halves);
  const excesses = halves.map((half) => half - least);
  const unit = typicalSize(excesses);
  const places = ranks(
    scored.map((note) => ({ ...note, violation: 0 })),
    'maximize',
  );
  const samples = scored.map(({ spot }, index) => ({
    spot,
    value:
      Math.log(LINEAR_SHARE + Math.min(MOST_MEDIANS, excesses[index] / unit)) +
      (RANK_WEIGHT * places[index]) / scored.length,
  }));
  const worst = Math.max(...samples.map(({ value }) => value));
  const failures = scored.length > 0 ? notes.filter((note) => !hasCost(note)) : [];
  return [...samples, ...failures.map(({ spot }) => ({ spot, value: worst }))];
}

/** Below 0 where a trial is usable, and above where it fails or breaks a constraint. None if all are usable. */
export function riskSamples(notes: readonly Note[]): Sample[] {
  if (notes.every(isUsable)) return [];
  const margins = notes.map((note) => (hasCost(note) ? marginOf(note) : Infinity));
  const unit = typicalSize(margins);
  return notes.map(({ spot }, index) => {
    const margin = margins[index];
    const size = Number.isFinite(margin) ? Math.asinh(Math.min(MOST_MEDIANS, Math.abs(margin) / unit)) : 1;
    return { spot, value: margin > 0 ? size : -size };
  });
}

/** The constraint that is nearest to being broken, or most broken. Infinite where only the side is known. */
function marginOf({ constraints, violation }: Note): number {
  const margin = constraints ? constraints.reduce((a, b) => Math.max(a, b)) : violation;
  return margin === 0 ? -Infinity : margin;
}

/** The median of the sizes that are neither 0 nor infinite. */
function typicalSize(values: readonly number[]): number {
  const sizes = values.map(Math.abs).filter((size) => size > 0 && size < Infinity);
  return sizes.sort((a, b) => a - b)[(sizes.length - 1) >> 1] ?? 1;
}
