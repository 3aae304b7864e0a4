import type { Rng } from '@beeyard/core';
import { AbCycles } from './ab-cycles.js';
import { type Census, type Exchange, entropyLoss } from './census.js';
import { fillLinks, type Links } from './links.js';
import { Nursery } from './nursery.js';
import type { Terrain } from './terrain.js';

/** Of one pair of parents. Nagata and Kobayashi's number. */
const CHILDREN = 30;
/** Stands in for a loss of none, so that such children come first, in the order of their gains. */
const LEAST_LOSS = 1e-9;

/** Edge assembly crossover (Nagata and Kobayashi, 2013), with one AB-cycle for each child. It holds only scratch. */
export class EdgeAssembly {
  private readonly cycles: AbCycles;
  private readonly nursery: Nursery;
  private readonly partner: Links;

  constructor(private readonly terrain: Terrain) {
    this.cycles = new AbCycles(terrain.size, terrain.symmetric);
    this.nursery = new Nursery(terrain);
    this.partner = new Int32Array(2 * terrain.size);
  }

  /** Of the children shorter than `parent`, the one that gains most for the variety that it costs the field. */
  cross(parent: Int32Array, partner: Int32Array, census: Census, sources: number, rng: Rng): Int32Array | undefined {
    const { nursery } = this;
    nursery.setParent(parent);
    fillLinks(this.partner, partner);
    let best: { cycle: number[]; exchange: Exchange; merit: number } | undefined;
    for (const cycle of this.cycles.between(nursery.links, this.partner, CHILDREN, rng)) {
      const exchange = nursery.breed(cycle);
      if (!exchange || exchange.gain <= 0) continue;
      const loss = entropyLoss(census, exchange, sources, this.terrain.symmetric);
      const merit = exchange.gain / Math.max(LEAST_LOSS, loss);
      if (!best || merit > best.merit) best = { cycle, exchange, merit };
    }
    return best && nursery.raise(best.cycle, best.exchange);
  }
}
