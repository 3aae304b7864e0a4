import { addScaled, dot, scale, zeros } from '../vectors.js';

/**
 * A covariance C and its Cholesky factor A, as the rows of their lower triangles. The factor stands in for the usual
 * eigenvectors at a fraction of their cost (Krause, Arbonès and Igel, 2016).
 */
export interface Covariance {
  readonly isDiagonal: boolean;
  readonly rows: number[][];
  readonly factor: number[][];
}

export function identity(n: number, isDiagonal: boolean): Covariance {
  // The diagonal form keeps its n numbers in one row, so that the same loops serve both.
  const rows = (): number[][] =>
    isDiagonal ? [zeros(n).fill(1)] : Array.from({ length: n }, (_, i) => zeros(i + 1).fill(1, i));
  return { isDiagonal, rows: rows(), factor: rows() };
}

export function variance({ isDiagonal, rows }: Covariance, i: number): number {
  return rows[isDiagonal ? 0 : i][i];
}

/** y = A z */
export function correlate({ isDiagonal, factor }: Covariance, z: readonly number[], y: number[]): void {
  for (let i = 0; i < z.length; i++) y[i] = isDiagonal ? factor[0][i] * z[i] : dot(factor[i], z);
}

/** C *= kept */
export function fade({ rows }: Covariance, kept: number): void {
  for (const row of rows) scale(row, kept);
}

/** C += weight · y yᵀ */
export function stretch({ isDiagonal, rows }: Covariance, weight: number, y: readonly number[]): void {
  if (isDiagonal) for (let i = 0; i < y.length; i++) rows[0][i] += weight * y[i] * y[i];
  else for (let i = 0; i < y.length; i++) addScaled(rows[i], weight * y[i], y);
}

/** Brings A up to date. False if rounding has left C without a factor. */
export function factorize({ isDiagonal, rows, factor }: Covariance): boolean {
  if (isDiagonal) {
    factor[0] = rows[0].map(Math.sqrt);
    return factor[0].every((deviation) => deviation > 0);
  }
  for (let i = 0; i < rows.length; i++) {
    const row = factor[i];
    for (let j = 0; j <= i; j++) {
      const other = factor[j];
      let rest = rows[i][j];
      for (let k = 0; k < j; k++) rest -= row[k] * other[k];
      row[j] = j < i ? rest / other[j] : Math.sqrt(rest);
    }
    if (!(row[i] > 0)) return false;
  }
  return true;
}
