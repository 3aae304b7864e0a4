// The search space of the page: round trips through a meadow of flowers.
import { type Context, createRng } from 'beeyard';

const FLOWERS = 600;

const gardener = createRng(0);
/** In metres, in a square of 100 by 100. */
export const flowers = Array.from({ length: FLOWERS }, () => ({
  x: gardener.between(0, 100),
  y: gardener.between(0, 100),
}));

const distances = flowers.map((from) => flowers.map((to) => Math.hypot(from.x - to.x, from.y - to.y)));

export const context: Context<number[]> = {
  goal: 'minimize',
  make: (rng) => rng.shuffle(flowers.keys()),
  evaluateFitness: (tour) => tour.reduce((sum, flower, at) => sum + distances[flower][tour[(at + 1) % FLOWERS]], 0),
  explore(field, index, rng) {
    // Flying a stretch backwards changes two legs only, and is the move that undoes a crossing.
    const tour = field[index].solution;
    const [from, to] = [rng.int(FLOWERS + 1), rng.int(FLOWERS + 1)].sort((a, b) => a - b);
    return tour.slice(0, from).concat(tour.slice(from, to).reverse(), tour.slice(to));
  },
  settings: { sources: 4, abandonAfter: Infinity },
};
