import { type Context, type Goal, goalOf, isValid, ranks } from '@beeyard/core';
import { type Findings, showScore } from './findings.js';
import type { Sample } from './flight.js';
import type { Portrait } from './portrait.js';
import { haveSameScore } from './watch.js';

/**
 * Neighbours count as alike when they lie under this share of the strangers' distance from their sources, in ranks.
 * With 60 random neighbours the share is 1, give or take 0.08.
 */
const ALIKE = 0.78;
/** A move that mostly improves on a random source is of use however far it jumps. For a random one the share is 0.5. */
const MOSTLY = 0.72;
const TINY_SPACE = 20;

/** Checks that `explore` moves, and that it stays near. The first `sources` samples are random. */
export function checkMoves<Solution>(
  samples: readonly Sample<Solution>[],
  sources: number,
  context: Context<Solution>,
  findings: Findings,
): void {
  const portraits = new Map(samples.map(({ candidate, portrait }) => [candidate.solution, portrait]));
  const flights = samples.flatMap(({ source, ...sample }) => (source ? [{ ...sample, source }] : []));
  const moved = flights.some(
    ({ source, candidate, portrait }) =>
      !portraits.get(source.solution)?.equals(portrait) || !haveSameScore(source, candidate),
  );
  if (!moved) {
    findings.add(
      'neverMoves',
      'explore',
      `${flights.length} calls gave their source back, such as ${flights[0].portrait.text}`,
    );
  } else if (samples.every(({ candidate }) => haveSameScore(candidate, samples[0].candidate))) {
    // NaN throughout is an error of its own.
    if (isValid(samples[0].candidate))
      findings.add('flat', 'evaluateFitness', `${samples.length} solutions all got ${showScore(samples[0].candidate)}`);
  } else if (hasNeighbourhoods(context, samples)) {
    checkLocality(samples.slice(0, 2 * sources), goalOf(context), findings);
  }
}

/** Not where memory steers every bee, as in a swarm, nor in a space so small that all its points are neighbours. */
function hasNeighbourhoods<Solution>(
  { memory, settings }: Context<Solution>,
  samples: readonly Sample<Solution>[],
): boolean {
  const distinct: Portrait[] = [];
  for (const { portrait } of samples) {
    if (distinct.length < TINY_SPACE && !distinct.some((other) => other.equals(portrait))) distinct.push(portrait);
  }
  return distinct.length === TINY_SPACE && !(memory && settings?.onlookers === 0);
}

/** The first half of the samples are the sources, and the second half their neighbours. Ranks make it blind to scale. */
function checkLocality<Solution>(samples: readonly Sample<Solution>[], goal: Goal, findings: Findings): void {
  const all = ranks(
    samples.map(({ candidate }) => candidate),
    goal,
  );
  const sources = all.slice(0, all.length / 2);
  const neighbours = all.slice(sources.length);
  // Where make's solutions all score alike, there are no strangers to compare with.
  if (new Set(sources).size === 1) return;

  const own = mean(sources.map((rank, index) => Math.abs(rank - neighbours[index])));
  const others = mean(sources.flatMap((rank) => neighbours.map((other) => Math.abs(rank - other))));
  const better = mean(sources.map((rank, index) => (1 + Math.sign(neighbours[index] - rank)) / 2));
  if (own < ALIKE * others || better > MOSTLY) return;

  const distances = sources.map((rank, index) => Math.abs(rank - neighbours[index]));
  const farthest = distances.indexOf(Math.max(...distances));
  const [from, to] = [samples[farthest], samples[sources.length + farthest]].map(
    ({ portrait, candidate }) => `${portrait.text} (${showScore(candidate)})`,
  );
  const spread = `a neighbour is ${own.toFixed(0)} ranks from its source on average, and a stranger ${others.toFixed(0)}`;
  findings.add('strangers', 'explore', `${from} led to ${to}; ${spread}`);
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
