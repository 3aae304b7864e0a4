import type { Cities } from './cities.js';
import type { FixedEdges } from './fixed-edges.js';
import { KdTree } from './kd-tree.js';
import { type Neighbours, neighboursOf } from './neighbours.js';

/** All that the moves know about a problem. It never changes, so any number of runs can share it. */
export interface Terrain extends Cities {
  readonly fixed: FixedEdges;
  readonly neighbours: Neighbours;
  /** A matrix has none. */
  readonly tree: KdTree | undefined;
}

export function survey(cities: Cities, fixed: FixedEdges): Terrain {
  const tree = cities.places && new KdTree(cities.places);
  return { ...cities, fixed, tree, neighbours: neighboursOf(cities, tree) };
}
