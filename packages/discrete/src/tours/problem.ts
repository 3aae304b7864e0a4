import { callback, OptionError, oneOf, parseOptions, show, wholeNumber } from '@beeyard/core';
import * as z from 'zod';
import { coordinateCount, type Distance, type Metric, TSPLIB_METRICS } from './metrics.js';

export type Rows = readonly (readonly number[])[];

interface TourRules {
  readonly name?: string;
  /** Pairs of city indexes that must be next to each other. With an asymmetric matrix each is `[from, to]`. */
  readonly fixedEdges?: Rows;
  /** An open tour does not return to its first city. Default: only if there is an `end`. */
  readonly open?: boolean;
  /** The first city. Of a closed tour it only says where the listing begins. */
  readonly start?: number;
  /** The last city, which makes the tour open. */
  readonly end?: number;
}

export interface PointsProblem extends TourRules {
  /** `[x, y]` or `[x, y, z]` for each of up to 200,000 cities. */
  readonly points: Rows;
  /** Default `'euclidean'`, which is not rounded. With `'earth'` a point is `[latitude, longitude]` in degrees. */
  readonly metric?: Metric;
  readonly matrix?: undefined;
  readonly size?: undefined;
  readonly distance?: undefined;
}

export interface MatrixProblem extends TourRules {
  /** `matrix[from][to]`, for up to 5,000 cities. It may be asymmetric. The diagonal is ignored. */
  readonly matrix: Rows;
  readonly points?: undefined;
  readonly metric?: undefined;
  readonly size?: undefined;
  readonly distance?: undefined;
}

export interface FunctionProblem extends TourRules {
  /** The number of cities, up to 5,000. */
  readonly size: number;
  /** Called once for each ordered pair of different cities, before the search. It may be asymmetric. */
  readonly distance: (from: number, to: number) => number;
  readonly points?: undefined;
  readonly metric?: undefined;
  readonly matrix?: undefined;
}

/** The cities of a tour, and its rules. */
export type TourProblem = PointsProblem | MatrixProblem | FunctionProblem;

export const MOST_POINTS = 200_000;
export const MOST_MATRIX_ROWS = 5000;
/** Of a coordinate or a distance. Up to here no square and no sum overflows. */
export const LARGEST_NUMBER = 1e100;

/** Throws an `OptionError` unless the cities are sound. Fixed edges are checked as they are joined into chains. */
export function checkProblem(problem: TourProblem): void {
  const rows = (description: string) => z.custom<Rows>(Array.isArray).describe(description).optional();
  const { points, metric, matrix, size, distance } = parseOptions(
    {
      name: z.string().describe('a string').optional(),
      points: rows('an array of points, as in [[0, 0], [3, 4]]'),
      metric: oneOf('euclidean', 'earth', ...TSPLIB_METRICS).optional(),
      matrix: rows('an array of rows of distances'),
      size: wholeNumber(1, MOST_MATRIX_ROWS).optional(),
      distance: callback<Distance>().optional(),
      open: z.boolean().describe('true or false').optional(),
      start: wholeNumber(0).optional(),
      end: wholeNumber(0).optional(),
      fixedEdges: rows('an array of pairs of cities, as in [[0, 1]]'),
    },
    problem,
  );
  if (points && matrix) throw new OptionError('matrix', 'cannot be given together with points');
  if (distance && (points || matrix)) throw new OptionError('distance', 'cannot be given with points or a matrix');
  if (distance && !size) throw new OptionError('size', 'must be given with distance: it is the number of cities');
  if (size && !distance) throw new OptionError('size', 'is only for a distance function, which is missing');
  const count = points?.length ?? matrix?.length ?? size;
  if (count === undefined) {
    throw new OptionError(
      'points',
      'or matrix must be given, or size and distance, as in { points: [[0, 0], [3, 4]] }',
    );
  }
  if (metric && !points)
    throw new OptionError('metric', 'is for points, and cannot be given with a matrix or distance');
  if (points) checkPoints(points, metric ?? 'euclidean');
  if (matrix) checkMatrix(matrix);
  checkEnds(problem, count);
}

export function isOpen({ open, end }: TourRules): boolean {
  return open ?? end !== undefined;
}

/** The user's function, with each answer checked. */
export function checkedDistance(problem: FunctionProblem): Distance {
  return (from, to) => {
    const length = problem.distance(from, to);
    if (!isInRange(length)) throw outOfRange(`distance(${from}, ${to})`, length);
    return length;
  };
}

export function isSymmetric(matrix: Rows): boolean {
  return matrix.every((row, from) => row.every((distance, to) => to >= from || distance === matrix[to][from]));
}

function checkEnds({ open, start, end }: TourRules, size: number): void {
  parseOptions(
    { start: wholeNumber(0, size - 1).optional(), end: wholeNumber(0, size - 1).optional() },
    { start, end },
  );
  if (end === undefined) return;
  if (open === false) throw new OptionError('end', 'is for an open tour, and cannot be given with open: false');
  if (end === start && size > 1)
    throw new OptionError('end', 'must differ from start; for a round trip, give start alone');
}

function checkPoints(points: Rows, metric: Metric): void {
  checkCount('points', points.length, MOST_POINTS);
  const freeWidth = points[0]?.length === 3 ? 3 : 2;
  const width = metric === 'euclidean' ? freeWidth : coordinateCount(metric);
  for (const [city, point] of points.entries()) checkRow(`points[${city}]`, point, width);
  if (metric === 'earth') points.forEach(checkOnEarth);
}

function checkOnEarth([latitude, longitude]: readonly number[], city: number): void {
  if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360) return;
  const form = '[latitude, longitude] in degrees, within ±90 and ±360';
  throw new OptionError(`points[${city}]`, `must be ${form}, got ${show([latitude, longitude])}`);
}

function checkMatrix(matrix: Rows): void {
  checkCount('matrix', matrix.length, MOST_MATRIX_ROWS);
  for (const [city, row] of matrix.entries()) checkRow(`matrix[${city}]`, row, matrix.length, city);
}

function checkCount(option: string, count: number, most: number): void {
  if (count >= 1 && count <= most) return;
  throw new OptionError(option, `must have from 1 to ${most.toLocaleString('en')} cities, got ${count}`);
}

function checkRow(option: string, row: unknown, width: number, ignored?: number): void {
  if (!Array.isArray(row) || row.length !== width) {
    throw new OptionError(option, `must be an array of ${width} numbers, got ${show(row)}`);
  }
  for (let column = 0; column < width; column++) {
    const value: unknown = row[column];
    if (column !== ignored && !isInRange(value)) throw outOfRange(`${option}[${column}]`, value);
  }
}

function isInRange(value: unknown): boolean {
  return typeof value === 'number' && Math.abs(value) <= LARGEST_NUMBER;
}

function outOfRange(option: string, value: unknown): OptionError {
  return new OptionError(option, `must be a finite number within ±1e100, got ${show(value)}`);
}
