import { fromJson, show, toJson } from '@beeyard/core';

/** A copy of plain data. What is not plain is described in words. */
export function plain(value: unknown): unknown {
  try {
    return fromJson(toJson(value));
  } catch {
    return show(value);
  }
}

/** A value as people read it: text as it is, and the rest as JSON on one line. */
export function spellValue(value: unknown): string {
  if (typeof value !== 'object') return String(value);
  return JSON.stringify(plain(value), (_key, item: unknown) => {
    if (typeof item === 'bigint' || (typeof item === 'number' && !Number.isFinite(item))) return String(item);
    return typeof item === 'object' && item !== null && isIterable(item) && !Array.isArray(item) ? [...item] : item;
  });
}

function isIterable(item: object): item is Iterable<unknown> {
  return Symbol.iterator in item;
}
