import { show } from '@beeyard/core';

/** A value as it was at one moment, to any depth. It needs no plain data: only private fields are hidden from it. */
export class Capture {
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

  equals(other: Capture): boolean {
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

/** A part that occurs twice is spelled out again if it is this small, so that sharing alone makes no difference. */
const MOST_REPEATED = 200;

/** Every class name, key and primitive in a value, depth first. Each object is walked once. */
function partsOf(root: unknown): unknown[] {
  const parts: unknown[] = [];
  const spans = new Map<object, { start: number; end: number }>();
  const visit = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) {
      parts.push(typeof value === 'function' ? 'a function' : value);
      return;
    }
    const seen = spans.get(value);
    if (seen) {
      parts.push(
        ...(seen.end - seen.start <= MOST_REPEATED ? parts.slice(seen.start, seen.end) : [`as at ${seen.start}`]),
      );
      return;
    }
    const span = { start: parts.length, end: Infinity };
    spans.set(value, span);
    parts.push(value.constructor?.name ?? 'Object');
    for (const item of contentsOf(value)) visit(item);
    span.end = parts.push('the end');
  };
  visit(root);
  return parts;
}

function contentsOf(value: object): Iterable<unknown> {
  if (isCollection(value)) return value;
  if (value instanceof Date) return [value.getTime()];
  // `flat` would do the same, at several times the cost.
  const contents: unknown[] = [];
  for (const [key, item] of Object.entries(value)) contents.push(key, item);
  return contents;
}

function isCollection(value: object): value is Iterable<unknown> {
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) return true;
  return ArrayBuffer.isView(value) && Symbol.iterator in value;
}
