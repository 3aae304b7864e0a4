import { tourContext } from '../../../../dist/discrete.js';
import { vectorContext } from '../../../../dist/index.js';
import cost from './cost.js';
import { pace } from './pace.js';

export default function recipe({ points, bounds }) {
  if (bounds) return vectorContext({ bounds, cost });
  const context = tourContext({ points });
  const evaluateFitness = (tour) => {
    pace();
    return context.evaluateFitness(tour);
  };
  return { ...context, evaluateFitness };
}
