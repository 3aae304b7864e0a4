import type { Cities } from './cities.js';
import type { Rows } from './problem.js';

/** Tells problems apart by their distances and fixed edges. The name plays no part. */
export function identityOf({ size, source }: Cities, fixedEdges: Rows): string {
  const edges = Float64Array.from(fixedEdges.flat());
  return `tour of ${size} cities, ${source.rule}, ${digest(source.numbers)}-${digest(edges)}`;
}

/** FNV-1a over 32-bit words, with a shift that lets the high bits, where a double's digits are, reach the low ones. */
function digest(numbers: Float64Array): string {
  const words = new Int32Array(numbers.buffer);
  let hash = 0x811c9dc5;
  for (let at = 0; at < words.length; at++) {
    hash = Math.imul(hash ^ words[at], 0x01000193);
    hash ^= hash >>> 15;
  }
  return (hash >>> 0).toString(16).padStart(8, '0');
}
