import { AXES, type Distance, distanceBy, placesBy } from './metrics.js';
import { checkProblem, isSymmetric, type MatrixProblem, type PointsProblem, type TourProblem } from './problem.js';

/** The distances of a problem, in the one form that the search uses. A copy: the user's arrays are not kept. */
export interface Cities {
  readonly size: number;
  /** Between two different cities. */
  readonly distance: Distance;
  readonly symmetric: boolean;
  /** Whether every edge is as long as every other, as when all cities are on one spot. */
  readonly equidistant: boolean;
  /** x, y and z of each city, such that near in space is near by `distance`. A matrix has none. */
  readonly places?: Float64Array;
  /** The numbers that the distances come from, and the rule that is applied to them. */
  readonly source: { readonly rule: string; readonly numbers: Float64Array };
}

export function citiesOf(problem: TourProblem): Cities {
  checkProblem(problem);
  return problem.points ? fromPoints(problem) : fromMatrix(problem);
}

function fromPoints({ points, metric = 'euclidean' }: PointsProblem): Cities {
  const numbers = new Float64Array(AXES * points.length);
  for (const [city, point] of points.entries()) numbers.set(point, AXES * city);
  return {
    size: points.length,
    distance: distanceBy(metric, numbers),
    symmetric: true,
    equidistant: numbers.every((coordinate, at) => coordinate === numbers[at % AXES]),
    places: placesBy(metric, numbers),
    source: { rule: metric, numbers },
  };
}

function fromMatrix({ matrix }: MatrixProblem): Cities {
  const size = matrix.length;
  const numbers = new Float64Array(size * size);
  for (const [city, row] of matrix.entries()) {
    numbers.set(row, size * city);
    numbers[size * city + city] = 0;
  }
  return {
    size,
    distance: (from, to) => numbers[size * from + to],
    symmetric: isSymmetric(matrix),
    equidistant: matrix.every((row, from) => row.every((distance, to) => to === from || distance === numbers[1])),
    source: { rule: 'matrix', numbers },
  };
}
