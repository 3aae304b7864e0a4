import { OptionError, oneOf, parseOptions, show } from '@beeyard/core';
import * as z from 'zod';
import { coordinateCount, type Metric, TSPLIB_METRICS } from './metrics.js';

export type Rows = readonly (readonly number[])[];

interface TourRules {
  readonly name?: string;
  /** Pairs of city indexes that must be next to each other. With an asymmetric matrix each is `[from, to]`. */
  readonly fixedEdges?: Rows;
}

export interface PointsProblem extends TourRules {
  /** `[x, y]` or `[x, y, z]` for each of up to 200,000 cities. */
  readonly points: Rows;
  /** Default `'euclidean'`, which is not rounded. */
  readonly metric?: Metric;
  readonly matrix?: undefined;
}

export interface MatrixProblem extends TourRules {
  /** `matrix[from][to]`, for up to 5,000 cities. It may be asymmetric. The diagonal is ignored. */
  readonly matrix: Rows;
  readonly points?: undefined;
  readonly metric?: undefined;
}

/** The cities of a closed tour, as plain data. */
export type TourProblem = PointsProblem | MatrixProblem;

export const MOST_POINTS = 200_000;
export const MOST_MATRIX_ROWS = 5000;
/** Of a coordinate or a distance. Up to here no square and no sum overflows. */
export const LARGEST_NUMBER = 1e100;

/** Throws an `OptionError` unless the cities are sound. Fixed edges are checked as they are joined into chains. */
export function checkProblem(problem: TourProblem): void {
  const rows = (description: string) => z.custom<Rows>(Array.isArray).describe(description).optional();
  const { points, metric, matrix } = parseOptions(
    {
      name: z.string().describe('a string').optional(),
      points: rows('an array of points, as in [[0, 0], [3, 4]]'),
      metric: oneOf('euclidean', ...TSPLIB_METRICS).optional(),
      matrix: rows('an array of rows of distances'),
      fixedEdges: rows('an array of pairs of cities, as in [[0, 1]]'),
    },
    problem,
  );
  if (points && matrix) throw new OptionError('matrix', 'cannot be given together with points');
  if (matrix && metric) throw new OptionError('metric', 'is for points, and cannot be given with a matrix');
  if (points) checkPoints(points, metric ?? 'euclidean');
  else if (matrix) checkMatrix(matrix);
  else throw new OptionError('points', 'or matrix must be given, as in { points: [[0, 0], [3, 4]] }');
}

export function isSymmetric(matrix: Rows): boolean {
  return matrix.every((row, from) => row.every((distance, to) => to >= from || distance === matrix[to][from]));
}

function checkPoints(points: Rows, metric: Metric): void {
  checkCount('points', points.length, MOST_POINTS);
  const freeWidth = points[0]?.length === 3 ? 3 : 2;
  const width = metric === 'euclidean' ? freeWidth : coordinateCount(metric);
  for (const [city, point] of points.entries()) checkRow(`points[${city}]`, point, width);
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
    if (column === ignored || (typeof value === 'number' && Math.abs(value) <= LARGEST_NUMBER)) continue;
    throw new OptionError(`${option}[${column}]`, `must be a finite number within ±1e100, got ${show(value)}`);
  }
}
