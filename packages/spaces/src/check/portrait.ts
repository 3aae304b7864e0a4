import { show } from '@beeyard/core';

/** A value as it was at one moment, to any depth. It needs no plain data: only private fields are hidden from it. */
export class Portrait {
  /** How the value read then. */
  readonly text: string;
  private readonly parts: unknown[];

  constructor(value: unknown) {
    this.text = show(value);
    this.parts = partsOf(value);
  }

  matches(value: unknown): boolean {
    return firstDifference(this.parts, partsOf(value)) < 0;
  }

  equals(other: Portrait): boolean {
    return firstDifference(this.parts, other.parts) < 0;
  }

  /** From what to what. Where both read the same, as long values do, it shows the part that differs. */
  changeTo(value: unknown): string {
    if (show(value) !== this.text) return `${this.text} became ${show(value)}`;
    const parts = partsOf(value);
    const at = firstDifference(this.parts, parts);
    return `inside ${this.text}, ${show(this.parts[at])} became ${show(parts[at])}`;
  }
}

function firstDifference(a: readonly unknown[], b: readonly unknown[]): number {
  const length = Math.max(a.length, b.length);
  for (let at = 0; at < length; at++) if (!Object.is(a[at], b[at])) return at;
  return -1;
}

/** Every class name, key and primitive in a value, depth first. */
function partsOf(value: unknown, parts: unknown[] = [], ancestors: unknown[] = []): unknown[] {
  if (typeof value === 'function') parts.push('a function');
  else if (typeof value !== 'object' || value === null) parts.push(value);
  else if (ancestors.includes(value)) parts.push('itself');
  else {
    ancestors.push(value);
    parts.push(value.constructor?.name ?? 'Object');
    for (const item of contentsOf(value)) partsOf(item, parts, ancestors);
    parts.push('the end');
    ancestors.pop();
  }
  return parts;
}

function contentsOf(value: object): Iterable<unknown> {
  if (value instanceof Date) return [value.getTime()];
  return isCollection(value) ? value : Object.entries(value).flat();
}

function isCollection(value: object): value is Iterable<unknown> {
  const kinds = [Array, Map, Set];
  return kinds.some((kind) => value instanceof kind) || (ArrayBuffer.isView(value) && Symbol.iterator in value);
}
