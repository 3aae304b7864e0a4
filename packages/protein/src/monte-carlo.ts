import type { Rng } from '@beeyard/core';
import { Chain } from './chain.js';
import type { Fold, Model } from './lattice.js';
import { pullTogether } from './pull.js';
import { Regrowth, type RegrowthSettings } from './regrowth.js';

export interface FlightSettings extends RegrowthSettings {
  /** Of the pull toward one core, in contacts for each step. */
  readonly slope: number;
}

interface Flight {
  readonly moves: number;
  /** In contacts. */
  readonly temperature: number;
  /** The gain of contacts that would equal the colony's record. */
  readonly toBeat: number;
}

/** A Monte Carlo flight. It ends where its last move does, unless it has passed a fold that beats the record. */
export function monteCarlo(
  sequence: string,
  model: Model,
  settings: FlightSettings,
): (fold: Fold, flight: Flight, rng: Rng) => Fold {
  const chain = new Chain(sequence, model);
  const { grid } = chain;
  const regrowth = new Regrowth(chain, settings);
  const bestSites = new Int32Array(chain.sites.length);
  return (fold, { moves, temperature, toBeat }, rng) => {
    const hBeads = (fold.sidechain ?? fold.backbone).filter((_, i) => sequence[i] === 'H');
    const release = pullTogether(hBeads, settings.slope, grid);
    chain.lay(fold);
    const record = grid.pairs + toBeat;
    let best = record;
    for (let move = 0; move < moves; move++) {
      // Metropolis's rule with its random number drawn first, so that a move can give up early.
      regrowth.move(-temperature * Math.log(1 - rng.float()), rng);
      if (grid.pairs <= best) continue;
      best = grid.pairs;
      bestSites.set(chain.sites);
    }
    chain.clear();
    release();
    return chain.read(best > record ? bestSites : chain.sites);
  };
}
