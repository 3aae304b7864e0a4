import { OptionError, type Rng, show } from '@beeyard/core';

/** `[low, high]` for each dimension. Both ends are included, and equal ends fix a dimension. */
export type Bounds = readonly (readonly number[])[];

export const MOST_DIMENSIONS = 1_000_000;

/** Checked bounds, and the points within them. */
export class Box {
  readonly low: number[];
  readonly high: number[];
  /** The dimensions that are not fixed. */
  readonly free: number[];

  constructor(bounds: unknown) {
    if (!Array.isArray(bounds) || bounds.length === 0) {
      throw new OptionError('bounds', `must be a list with [low, high] for each dimension, got ${show(bounds)}`);
    }
    if (bounds.length > MOST_DIMENSIONS) {
      throw new OptionError('bounds', `must have at most ${MOST_DIMENSIONS} dimensions, got ${bounds.length}`);
    }
    const ranges = Array.from(bounds, checkRange);
    this.low = ranges.map(([low]) => low);
    this.high = ranges.map(([, high]) => high);
    this.free = [...ranges.keys()].filter((dimension) => this.low[dimension] < this.high[dimension]);
  }

  sample(rng: Rng): number[] {
    return this.low.map((low, dimension) => rng.between(low, this.high[dimension]));
  }

  /** What keeps a value from being a point of the box, if anything does. */
  objection(point: unknown): string | undefined {
    const { low, high } = this;
    if (!Array.isArray(point) || point.length !== low.length)
      return `${show(point)} is no list of ${low.length} numbers`;
    const at = point.findIndex(
      (value, index) => typeof value !== 'number' || !(value >= low[index] && value <= high[index]),
    );
    return at < 0 ? undefined : `dimension ${at} is ${show(point[at])}, outside [${low[at]}, ${high[at]}]`;
  }
}

/** The nearest value in range. NaN, which overflow can cause, gives the low end. */
export function clamp(value: number, low: number, high: number): number {
  return value > low ? Math.min(value, high) : low;
}

function checkRange(range: unknown, dimension: number): [number, number] {
  const refuse = (expected: string): OptionError =>
    new OptionError(`bounds[${dimension}]`, `(dimension ${dimension}) must be ${expected}, got ${show(range)}`);
  if (!Array.isArray(range) || range.length !== 2) throw refuse('a pair [low, high]');
  const [low, high] = range;
  if (!Number.isFinite(low) || !Number.isFinite(high)) throw refuse('two finite numbers');
  if (low > high) throw refuse('[low, high] with low at most high');
  return [low, high];
}
