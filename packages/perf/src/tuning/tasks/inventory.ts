import { boolean, choice, createRng, integer, real } from 'beeyard';
import { task } from '../task.js';

const rng = createRng(6);
const DEMAND = Array.from({ length: 1000 }, (_, day) => (20 + 10 * Math.sin(day / 25)) * Math.exp(0.4 * rng.normal()));

const CARRIERS = {
  air: { days: 1, perOrder: 60, perItem: 0.9 },
  road: { days: 4, perOrder: 90, perItem: 0.4 },
  rail: { days: 8, perOrder: 150, perItem: 0.2 },
  sea: { days: 20, perOrder: 200, perItem: 0.1 },
};

/** A shop reorders when its stock falls below some days of forecast demand. The cost is a day's mean. */
export const inventory = task(
  {
    cover: real(0.5, 50, { log: true }),
    quantity: integer(10, 3000, { log: true }),
    smoothing: real(0.001, 1, { log: true }),
    review: integer(1, 14),
    carrier: choice(['air', 'road', 'rail', 'sea']),
    topUp: boolean(),
  },
  ({ cover, quantity, smoothing, review, carrier, topUp }) => {
    const { days, perOrder, perItem } = CARRIERS[carrier];
    const arriving = new Float64Array(DEMAND.length + days);
    let [stock, ordered, forecast, cost] = [200, 0, 20, 0];
    for (const [day, demand] of DEMAND.entries()) {
      stock += arriving[day];
      ordered -= arriving[day];
      cost += 4 * Math.max(0, demand - stock);
      stock = Math.max(0, stock - demand);
      cost += 0.05 * stock;
      forecast += smoothing * (demand - forecast);
      const lack = cover * forecast - stock - ordered;
      if (day % review > 0 || lack <= 0) continue;
      const items = quantity + (topUp ? lack : 0);
      arriving[day + days] += items;
      ordered += items;
      cost += perOrder + perItem * items + 3;
    }
    return cost / DEMAND.length;
  },
);
