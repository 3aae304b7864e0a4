import { boolean, choice, createRng, integer, real } from 'beeyard';
import { examples, task } from '../task.js';

const CITIES = examples(7, 40, 2, 0, () => 0).map(({ x }) => x);
const DISTANCES = CITIES.map(([a, b]) => CITIES.map(([c, d]) => Math.hypot(a - c, b - d)));
const STEPS = 6000;

/** Simulated annealing of a tour. Its seed is fixed, yet any change sends it another way, so the cost is rough. */
export const annealing = task(
  {
    heat: real(1e-3, 100, { log: true }),
    cooling: real(1e-5, 1, { log: true }),
    reach: integer(2, 38, { log: true }),
    rounds: integer(1, 8),
    schedule: choice(['geometric', 'linear', 'harmonic']),
    threshold: boolean(),
  },
  ({ heat, cooling, reach, rounds, schedule, threshold }) => {
    const rng = createRng(8);
    const { length } = CITIES;
    const tour = [...CITIES.keys()];
    const leg = (from: number, to: number): number => DISTANCES[tour[from % length]][tour[to % length]];
    const warmth = {
      geometric: (time: number) => cooling ** time,
      linear: (time: number) => 1 + (cooling - 1) * time,
      harmonic: (time: number) => 1 / (1 + (1 / cooling - 1) * time),
    }[schedule];
    for (let step = 0; step < STEPS; step++) {
      const from = rng.int(length);
      const to = from + 2 + rng.int(reach - 1);
      const loss = leg(from, to) + leg(from + 1, to + 1) - leg(from, from + 1) - leg(to, to + 1);
      const luck = threshold ? 1 : -Math.log(1 - rng.float());
      if (loss >= luck * heat * warmth(((step * rounds) / STEPS) % 1)) continue;
      for (let i = from + 1, j = to; i < j; i++, j--) {
        const city = tour[i % length];
        tour[i % length] = tour[j % length];
        tour[j % length] = city;
      }
    }
    return tour.reduce((sum, _, place) => sum + leg(place, place + 1), 0);
  },
);
