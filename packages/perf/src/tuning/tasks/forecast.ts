import { boolean, choice, createRng, integer, real } from 'beeyard';
import { task } from '../task.js';

const rng = createRng(12);
const SALES = Array.from({ length: 300 }, (_, day) => {
  const season = 1 + 0.25 * Math.sin((2 * Math.PI * day) / 7) + (day % 7 === 5 ? 0.2 : 0);
  return (50 + 0.3 * day + 15 * Math.sin(day / 20)) * season + 3 * rng.normal();
});
const AHEAD = 5;
const SETTLING = 50;

/** Holt-Winters smoothing of weekly sales. Only a period of 7 or 14 finds the season. */
export const forecast = task(
  {
    levelRate: real(0.001, 1, { log: true }),
    trendRate: real(1e-4, 1, { log: true }),
    seasonRate: real(0.001, 1, { log: true }),
    damping: real(0.5, 1),
    period: integer(2, 14),
    season: choice(['none', 'added', 'multiplied']),
    logarithms: boolean(),
  },
  ({ levelRate, trendRate, seasonRate, damping, period, season, logarithms }) => {
    const series = logarithms ? SALES.map(Math.log) : SALES;
    const offsets = new Float64Array(period);
    const unit = (level: number): number => ({ none: 0, added: 1, multiplied: level })[season];
    let [level, trend, error] = [series[0], 0, 0];
    for (let day = 0; day < series.length - AHEAD; day++) {
      trend *= damping;
      level += trend;
      const miss = series[day] - level - unit(level) * offsets[day % period];
      if (season !== 'none') offsets[day % period] += (seasonRate * (1 - levelRate) * miss) / unit(level);
      level += levelRate * miss;
      trend += levelRate * trendRate * miss;
      const later = level + AHEAD * trend;
      const guess = later + unit(later) * offsets[(day + AHEAD) % period];
      if (day >= SETTLING) error += Math.abs((logarithms ? Math.exp(guess) : guess) - SALES[day + AHEAD]);
    }
    return Number.isFinite(error) ? error / (series.length - AHEAD - SETTLING) : NaN;
  },
);
