import { OptionError, type Rng, show, withCommas } from '@beeyard/core';
import { vectorOf } from './vectors.js';

/** `[low, high]` for each dimension. Both ends are included, and equal ends fix a dimension. */
export type Bounds = readonly (readonly number[])[];

/** All dimensions, or some by their indexes from 0 or their names. */
export type Dimensions = boolean | readonly (number | string)[];

export interface BoxOptions {
  readonly bounds: Bounds;
  /** Where random starts are drawn. Default: the bounds. */
  readonly startBounds?: Bounds;
  /** Dimensions that may leave their bounds, which then only say where to start. */
  readonly unbounded?: Dimensions;
  /** Dimensions that take whole numbers only. */
  readonly integers?: Dimensions;
  /** One for each dimension, for messages and for the result's `named`. */
  readonly names?: readonly string[];
}

export const MOST_DIMENSIONS = 100_000;

type Range = [low: number, high: number];

/** Checked bounds, and the points within them. */
export class Box {
  /** What no point passes. For an unbounded dimension, the largest numbers. */
  readonly low: number[];
  readonly high: number[];
  /** Where random starts are drawn. */
  readonly start: readonly Range[];
  /** The width of the bounds as they were given, at most the largest number. */
  readonly reach: number[];
  readonly isInteger: boolean[];
  /** The dimensions that are not fixed. */
  readonly free: number[];
  /** Very wide bounds, or very unlike ones, suggest that the values' orders of magnitude are unknown. */
  readonly isWide: boolean;
  private readonly names: readonly string[] | undefined;

  constructor({ bounds, startBounds, unbounded = false, integers = false, names }: BoxOptions) {
    if (!Array.isArray(bounds) || bounds.length === 0) {
      throw new OptionError('bounds', `must be a list with [low, high] for each dimension, got ${show(bounds)}`);
    }
    if (bounds.length > MOST_DIMENSIONS) {
      throw new OptionError(
        'bounds',
        `must have at most ${withCommas(MOST_DIMENSIONS)} dimensions, got ${bounds.length}`,
      );
    }
    for (const [option, list] of Object.entries({ names, startBounds })) {
      if (list === undefined || list.length === bounds.length) continue;
      throw new OptionError(
        option,
        `must have one entry for each of the ${bounds.length} dimensions, got ${list.length}`,
      );
    }
    this.names = names;
    this.isInteger = this.flags('integers', integers, bounds.length);
    const isOpen = this.flags('unbounded', unbounded, bounds.length);
    const ranges = Array.from(bounds, (range, dimension) => this.checkRange('bounds', range, dimension));
    this.low = ranges.map(([low], dimension) => (isOpen[dimension] ? -Number.MAX_VALUE : low));
    this.high = ranges.map(([, high], dimension) => (isOpen[dimension] ? Number.MAX_VALUE : high));
    this.start = startBounds
      ? Array.from(startBounds, (range, dimension) => this.checkStart(range, dimension))
      : ranges;
    this.free = [...ranges.keys()].filter((dimension) => this.low[dimension] < this.high[dimension]);
    // An unbounded dimension that starts at one value has only that value's size to go by.
    this.reach = ranges.map(([low, high]) => Math.min(high - low, Number.MAX_VALUE) || Math.abs(low) || 1);
    const widths = this.free
      .filter((dimension) => !this.isInteger[dimension])
      .map((dimension) => this.reach[dimension]);
    const widest = widths.reduce((a, b) => Math.max(a, b), 0);
    this.isWide = widest >= 1000 || widths.some((width) => width <= widest / 20);
  }

  sample(rng: Rng): number[] {
    return vectorOf(this.start.length, (dimension) => this.sampleAlong(dimension, rng));
  }

  sampleAlong(dimension: number, rng: Rng): number {
    const [low, high] = this.start[dimension];
    if (!this.isInteger[dimension]) return rng.between(low, high);
    return Math.min(high, Math.floor(rng.between(low, high + 1))) + 0;
  }

  /** The nearest value that a dimension can take. Adding 0 turns -0 into 0. */
  fit(value: number, dimension: number): number {
    const inside = clamp(value, this.low[dimension], this.high[dimension]);
    return this.isInteger[dimension] ? Math.round(inside) + 0 : inside;
  }

  /** What keeps a value from being a point of the box, if anything does. */
  objection(point: unknown): string | undefined {
    const { low, high } = this;
    if (!Array.isArray(point) || point.length !== low.length)
      return `${show(point)} is no list of ${low.length} numbers`;
    const at = point.findIndex((value, dimension) => typeof value !== 'number' || this.fit(value, dimension) !== value);
    if (at < 0) return undefined;
    const isInside = typeof point[at] === 'number' && point[at] >= low[at] && point[at] <= high[at];
    return `${this.label(at)} is ${show(point[at])}, ${isInside ? 'not a whole number' : `outside [${low[at]}, ${high[at]}]`}`;
  }

  private label(dimension: number): string {
    return `dimension ${dimension}${this.names ? `, ${show(this.names[dimension])}` : ''}`;
  }

  private flags(option: string, chosen: Dimensions, count: number): boolean[] {
    const flags = Array.from({ length: count }, () => chosen === true);
    const places = new Map(this.names?.map((name, dimension) => [name, dimension]));
    for (const entry of typeof chosen === 'boolean' ? [] : chosen) {
      const dimension = typeof entry === 'string' ? (places.get(entry) ?? -1) : entry;
      if (!(dimension in flags)) {
        const orNames = this.names ? `, or the names ${show(this.names)}` : '';
        throw new OptionError(option, `must list dimensions from 0 to ${count - 1}${orNames}, got ${show(entry)}`);
      }
      flags[dimension] = true;
    }
    return flags;
  }

  private checkRange(option: string, range: unknown, dimension: number): Range {
    const refuse = (expected: string): OptionError =>
      new OptionError(`${option}[${dimension}]`, `(${this.label(dimension)}) must be ${expected}, got ${show(range)}`);
    if (!Array.isArray(range) || range.length !== 2) throw refuse('a pair [low, high]');
    const [low, high] = range;
    if (!Number.isFinite(low) || !Number.isFinite(high)) throw refuse('two finite numbers');
    if (low > high) throw refuse('[low, high] with low at most high');
    if (!this.isInteger[dimension]) return [low, high];
    if (Math.ceil(low) > high) throw refuse('a range with a whole number in it');
    return [Math.ceil(low) + 0, Math.floor(high)];
  }

  private checkStart(range: unknown, dimension: number): Range {
    const [low, high] = this.checkRange('startBounds', range, dimension);
    if (low >= this.low[dimension] && high <= this.high[dimension]) return [low, high];
    const bounds = show([this.low[dimension], this.high[dimension]]);
    throw new OptionError(
      `startBounds[${dimension}]`,
      `(${this.label(dimension)}) must lie within ${bounds}, got ${show(range)}`,
    );
  }
}

/** The nearest value in range. NaN, which overflow can cause, gives the low end. */
export function clamp(value: number, low: number, high: number): number {
  return value > low ? Math.min(value, high) : low;
}
