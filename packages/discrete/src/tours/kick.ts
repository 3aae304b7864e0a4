import type { Rng } from '@beeyard/core';
import type { Graph } from './graph.js';
import { LocalSearch } from './local-search.js';
import type { Ring } from './ring.js';

interface Kick {
  /** By how much the tour is longer. */
  readonly loss: number;
  /** The cities whose edges changed. */
  readonly ends: readonly number[];
}

/** Four, because no single 2-opt or Or-opt move can put four edges back. */
const CUTS = 4;
/** In cities. Short segments keep the damage, and so the repair, in one part of the tour. */
const SHORT_SEGMENT = 50;
/** Some kicks span the whole tour, since short segments cannot change the order of large clusters. */
const LONG_KICK_CHANCE = 0.05;
/** Where the direction is free, some segments are also turned, so that a chain of fixed edges is tried both ways. */
const TURN_CHANCE = 0.25;

/** Each kick is repaired by local search, and taken back if the tour is then longer. */
export function kickAndRepair(ring: Ring, graph: Graph, kicks: number, rng: Rng): void {
  const search = new LocalSearch(ring, graph);
  for (let done = 0; done < kicks && !search.spent; done++) {
    const { loss, ends } = kick(ring, graph, rng);
    search.wake(ends);
    if (search.descend() >= loss) ring.keep();
    else ring.undo();
  }
}

/** The double bridge: three segments in a row are laid down in the opposite order. Fixed edges are never cut. */
function kick(ring: Ring, graph: Graph, rng: Rng): Kick {
  const cuts = chooseCuts(ring, graph, rng);
  if (cuts.length < 2) return { loss: 0, ends: [] };
  const afterCuts = cuts.map((city) => ring.next(city));
  const lengthAfter = (cities: readonly number[]): number =>
    cities.reduce((sum, city) => sum + graph.distance(city, ring.next(city)), 0);
  const removed = lengthAfter(cuts);

  ring.reverse(afterCuts[0], cuts[cuts.length - 1]);
  const joints = cuts.map((last, index) => {
    if (index === 0) return last;
    const first = afterCuts[index - 1];
    if (graph.symmetric && rng.chance(TURN_CHANCE)) return first;
    ring.reverse(last, first);
    return last;
  });
  return { loss: lengthAfter(joints) - removed, ends: [...cuts, ...afterCuts] };
}

/** The cities after which the tour is cut, in its order. Fewer than four if one lap does not give as many. */
function chooseCuts(ring: Ring, { size, fixed }: Graph, rng: Rng): number[] {
  const start = rng.int(size);
  const share = Math.ceil(size / (CUTS - 1));
  const longest = rng.chance(LONG_KICK_CHANCE) ? share : Math.min(SHORT_SEGMENT, share);
  const cuts: number[] = [];
  for (let steps = 0; steps < size && cuts.length < CUTS; steps++) {
    const city = ring.ahead(start, steps);
    if (fixed.has(city, ring.next(city))) continue;
    cuts.push(city);
    steps += rng.int(longest);
  }
  return cuts;
}
