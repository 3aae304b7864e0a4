/** Enough for every digit of a double. */
const TOLERANCE = 1e-16;
const MOST_TERMS = 10_000;

/** The chance that a standard normal number is above z. */
export function normalTail(z: number): number {
  const beyond = chiSquaredTail(z * z, 1) / 2;
  return z < 0 ? 1 - beyond : beyond;
}

/** The chance that a chi-squared number is above this: the regularized gamma function Q(freedom / 2, value / 2). */
export function chiSquaredTail(value: number, freedom: number): number {
  if (value <= 0) return 1;
  const [a, x] = [freedom / 2, value / 2];
  const scale = Math.exp(a * Math.log(x) - x - logGamma(a));
  return x < a + 1 ? 1 - scale * lowerSeries(a, x) : scale * upperFraction(a, x);
}

/** For a multiple of a half, from Γ(1) = 1 or Γ(½) = √π. */
function logGamma(a: number): number {
  let sum = Number.isInteger(a) ? 0 : Math.log(Math.PI) / 2;
  for (let factor = a - 1; factor > 0; factor--) sum += Math.log(factor);
  return sum;
}

/** Σ xⁿ / (a (a + 1) … (a + n)). */
function lowerSeries(a: number, x: number): number {
  let sum = 1 / a;
  for (let n = 1, term = sum; term > TOLERANCE * sum; n++) {
    term *= x / (a + n);
    sum += term;
  }
  return sum;
}

/** Legendre's continued fraction, evaluated forwards by Lentz's method. */
function upperFraction(a: number, x: number): number {
  let [above, below] = [Infinity, 1 / (x + 1 - a)];
  let value = below;
  for (let n = 1; n < MOST_TERMS; n++) {
    const [numerator, denominator] = [n * (a - n), x + 2 * n + 1 - a];
    below = 1 / (denominator + numerator * below);
    above = denominator + numerator / above;
    value *= above * below;
    if (Math.abs(above * below - 1) <= 4 * TOLERANCE) break;
  }
  return value;
}
