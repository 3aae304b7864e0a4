/** The numbers that fix BBOB's instances. They define the functions, so no other generator will do. */

const MODULUS = 2 ** 31 - 1;
const MULTIPLIER = 16807;
const TABLE_SIZE = 32;
const WARM_UP = 8;

/** Dimensions. A rotation takes n³ steps to make and n² to apply. */
export const MOST_ROTATED = 200;

/** In (0, 1): Park and Miller's minimal standard generator with a Bays-Durham shuffle. */
export function uniforms(count: number, seed: number): Float64Array {
  let state = seed;
  const next = (): number => {
    state = (state * MULTIPLIER) % MODULUS;
    return state;
  };
  const table = Array.from({ length: WARM_UP + TABLE_SIZE }, next).reverse();
  let drawn = table[0];
  return new Float64Array(count).map(() => {
    const slot = Math.floor(drawn / (2 ** 31 / TABLE_SIZE + 1));
    drawn = table[slot];
    table[slot] = next();
    return drawn / MODULUS;
  });
}

/** By Box and Muller, with all radii drawn before the angles. */
export function normals(count: number, seed: number): Float64Array {
  const draws = uniforms(2 * count, seed);
  return draws
    .subarray(0, count)
    .map((draw, i) => Math.sqrt(-2 * Math.log(draw)) * Math.cos(2 * Math.PI * draws[count + i]));
}

/** The indexes from 0, shuffled. */
export function permutation(count: number, seed: number): number[] {
  const keys = uniforms(count, seed);
  return [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
}

/** A point of [-4, 4]ⁿ on a grid. No coordinate is 0, since some functions use its sign. */
export function location(n: number, seed: number): Float64Array {
  return uniforms(n, seed).map((draw) => (8 * Math.floor(1e4 * draw)) / 1e4 - 4 || -1e-5);
}

/** An orthogonal matrix, row after row: Gram-Schmidt on columns of normal numbers. */
export function rotation(n: number, seed: number): Float64Array {
  const entries = normals(n * n, seed);
  const columns = Array.from({ length: n }, (_, j) => entries.subarray(j * n, (j + 1) * n));
  for (const [j, column] of columns.entries()) {
    for (const earlier of columns.slice(0, j)) {
      const overlap = dot(column, earlier);
      for (let i = 0; i < n; i++) column[i] -= overlap * earlier[i];
    }
    const length = Math.sqrt(dot(column, column));
    for (let i = 0; i < n; i++) column[i] /= length;
  }
  return entries.map((_, at) => columns[at % n][Math.floor(at / n)]);
}

/** A Cauchy number of scale 100, in hundredths, within ±1000. */
export function optimalValue(seed: number): number {
  const hundredths = Math.round((1e4 * normals(1, seed)[0]) / normals(1, seed + 1)[0]);
  return Math.min(1000, Math.max(-1000, hundredths / 100));
}

function dot(a: Float64Array, b: Float64Array): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}
