import type { Rng } from '@beeyard/core';
import { indexes } from '@beeyard/spaces';
import type { Cell, Filter } from './kd-tree.js';
import { Shortlist } from './shortlist.js';
import type { Terrain } from './terrain.js';

/** About this many times a walk passes over the nearest city for the next, so that two tours from one start differ. */
const DETOURS = 2;

/** A walk from a random city, on to the nearest unvisited one each time, and along each chain of fixed edges. */
export function nearestNeighbourTour(terrain: Terrain, rng: Rng): number[] {
  const entrances = indexes(terrain.size).filter((city) => terrain.fixed.isEntrance(city));
  const unvisited = new Unvisited(terrain, entrances);
  const tour: number[] = [];
  let entrance: number | undefined = rng.pick(entrances);
  while (entrance !== undefined) {
    terrain.fixed.follow(entrance, tour);
    const exit = tour[tour.length - 1];
    unvisited.remove(entrance);
    unvisited.remove(exit);
    entrance = unvisited.nearest(exit, rng.chance(DETOURS / terrain.size) ? 2 : 1).at(-1);
  }
  return tour;
}

class Unvisited implements Filter {
  private readonly open: Uint8Array;
  /** Open cities in each cell of the tree, so that a search skips the regions that are done. */
  private readonly counts: Int32Array;

  constructor(
    private readonly terrain: Terrain,
    cities: readonly number[],
  ) {
    this.open = new Uint8Array(terrain.size);
    this.counts = new Int32Array(terrain.tree?.cellCount ?? 0);
    for (const city of cities) this.count(city, 1);
  }

  admits(city: number): boolean {
    return this.open[city] === 1;
  }

  mayAdmit(cell: Cell): boolean {
    return this.counts[cell.id] > 0;
  }

  remove(city: number): void {
    if (this.admits(city)) this.count(city, -1);
  }

  nearest(city: number, count: number): number[] {
    const { tree, size, distance } = this.terrain;
    if (tree) return tree.nearest(city, count, this);
    const found = new Shortlist(count);
    for (let other = 0; other < size; other++) if (this.admits(other)) found.offer(other, distance(city, other));
    return found.cities;
  }

  private count(city: number, change: 1 | -1): void {
    this.open[city] += change;
    for (let cell = this.terrain.tree?.leaves[city]; cell; cell = cell.parent) this.counts[cell.id] += change;
  }
}
