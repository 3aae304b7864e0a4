import { OptionError, parseOptions, wholeNumber } from '@beeyard/core';

const MOST_DIMENSIONS = 1_000_000;

/** A function to minimize whose answer is known. */
export interface TestFunction {
  readonly name: string;
  readonly evaluate: (point: readonly number[]) => number;
  readonly bounds: [low: number, high: number][];
  /** The least value. */
  readonly optimum: number;
  /** A point that has it. */
  readonly solution: number[];
}

export interface Size {
  /** Default 30, or the only number that the function allows. */
  readonly dimensions?: number;
}

interface Definition extends Pick<TestFunction, 'name' | 'evaluate' | 'optimum'> {
  /** Every dimension runs from minus this to plus this. */
  readonly reach: number;
  /** Every coordinate of the solution. */
  readonly at: number;
  /** Set if the function exists in one size only. */
  readonly dimensions?: number;
}

export function testFunction({ reach, at, dimensions: only, ...rest }: Definition, size: Size = {}): TestFunction {
  const { dimensions } = parseOptions({ dimensions: wholeNumber(1, MOST_DIMENSIONS).default(only ?? 30) }, size);
  if (only && dimensions !== only)
    throw new OptionError('dimensions', `must be ${only} for ${rest.name}, got ${dimensions}`);
  const bounds = Array.from({ length: dimensions }, (): [number, number] => [-reach, reach]);
  return { ...rest, bounds, solution: bounds.map(() => at) };
}
