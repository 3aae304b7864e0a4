import { type Context, OptionError, type Rng, type Settings, solvedBy } from '@beeyard/core';
import { indexes, orderFault } from '@beeyard/spaces';
import * as E from 'fp-ts/lib/Either.js';
import { type Cities, citiesOf } from './cities.js';
import { nearestNeighbourTour } from './construction.js';
import { FixedEdges } from './fixed-edges.js';
import { identityOf } from './identity.js';
import { kick } from './kick.js';
import { lengthOf } from './length.js';
import { LocalSearch } from './local-search.js';
import type { Rows, TourProblem } from './problem.js';
import { Ring } from './ring.js';
import { survey, type Terrain } from './terrain.js';

/** Copying and scoring a tour takes time in proportion to its size, so a longer tour gets more kicks for it. */
const CITIES_PER_KICK = 20;
const MOST_KICKS = 200;
/** The sources together hold about this many cities: small problems gain from variety, and large ones from depth. */
const CITIES_IN_FIELD = 1000;
const MOST_SOURCES = 10;
const ABANDON_AFTER = 300;
/** An evaluation here stands for a whole local search. */
const BUDGET = 2000;

/**
 * The shortest closed tour of some cities. A solution lists their indexes, from 0, and its fitness is its length.
 * Moves are scored inside `make` and `explore`, so compare it with other methods by seconds, not by evaluations.
 */
export function tourContext(problem: TourProblem): Context<number[]> {
  const cities = citiesOf(problem);
  const { fixedEdges = [] } = problem;
  const fixed = joinOrThrow(fixedEdges, cities);
  const scoring = {
    goal: 'minimize',
    identity: identityOf(cities, fixedEdges),
    evaluateFitness: (tour) => lengthOf(tour, cities),
    validate: (tour) => orderFault(tour, cities.size) ?? fixedEdgeFault(tour, fixed),
  } satisfies Partial<Context<number[]>>;

  if (cities.size <= 3 || cities.equidistant || fixed.complete) {
    const tour = obviousTour(cities, fixed);
    const length = lengthOf(tour, cities);
    return { ...scoring, ...solvedBy(tour, ({ fitness }) => fitness <= length) };
  }
  const terrain = survey(cities, fixed);
  return {
    ...scoring,
    settings: settingsFor(cities),
    budget: BUDGET,
    make: (rng) => freshTour(terrain, rng),
    explore: (field, index, rng) => kickedAndRepaired(field[index].solution, terrain, rng),
  };
}

function freshTour(terrain: Terrain, rng: Rng): number[] {
  const tour = nearestNeighbourTour(terrain, rng);
  const ring = new Ring(tour);
  const search = new LocalSearch(ring, terrain);
  search.wake(tour);
  search.descend();
  return ring.toTour(terrain.symmetric);
}

/** Each kick is repaired by local search, and taken back if the tour is then longer. */
function kickedAndRepaired(tour: readonly number[], terrain: Terrain, rng: Rng): number[] {
  const ring = new Ring(tour);
  const search = new LocalSearch(ring, terrain);
  const kicks = Math.min(MOST_KICKS, Math.ceil(terrain.size / CITIES_PER_KICK));
  for (let done = 0; done < kicks && !search.spent; done++) {
    const { loss, ends } = kick(ring, terrain, rng);
    search.wake(ends);
    if (search.descend() >= loss) ring.keep();
    else ring.undo();
  }
  return ring.toTour(terrain.symmetric);
}

/** For cities whose order makes no difference, but for the direction round three of them. */
function obviousTour(cities: Cities, fixed: FixedEdges): number[] {
  const chained: number[] = [];
  const ended = new Set<number | undefined>();
  for (const city of indexes(cities.size)) {
    if (!fixed.isEntrance(city) || ended.has(city)) continue;
    fixed.follow(city, chained);
    ended.add(chained.at(-1));
  }
  const forward = new Ring(chained).toTour(cities.symmetric);
  const backward = new Ring(chained.toReversed()).toTour(cities.symmetric);
  return lengthOf(backward, cities) < lengthOf(forward, cities) && !fixed.missingFrom(backward) ? backward : forward;
}

function settingsFor({ size }: Cities): Settings<number[]> {
  return { sources: Math.min(MOST_SOURCES, Math.ceil(CITIES_IN_FIELD / size)), abandonAfter: ABANDON_AFTER };
}

function joinOrThrow(edges: Rows, { size, symmetric }: Cities): FixedEdges {
  const joined = FixedEdges.join(edges, size, !symmetric);
  if (E.isLeft(joined)) throw new OptionError(`fixedEdges[${joined.left.index}]`, joined.left.problem);
  return joined.right;
}

function fixedEdgeFault(tour: readonly number[], fixed: FixedEdges): string | undefined {
  const edge = fixed.missingFrom(tour);
  return edge && `it lacks the fixed edge [${edge.join(', ')}]`;
}
