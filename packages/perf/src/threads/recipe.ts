import { type Context, createRng, vectorContext } from 'beeyard';
import { tourContext } from 'beeyard/discrete';

export const BOUNDS = Array.from({ length: 10 }, (): [number, number] => [-5, 5]);

/** A tour of so many random points, or with none a sphere that costs next to nothing. */
export default function recipe(cities: number): Context<number[]> {
  if (cities === 0)
    return vectorContext({ bounds: BOUNDS, cost: (x) => x.reduce((sum, value) => sum + value * value, 0) });
  const rng = createRng(1);
  return tourContext({ points: Array.from({ length: cities }, (): [number, number] => [rng.int(1e6), rng.int(1e6)]) });
}
