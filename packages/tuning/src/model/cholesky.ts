/** The lower triangle L of a symmetric matrix L·Lᵀ, grown a row at a time. */
export class Cholesky {
  private readonly rows: Float64Array[] = [];

  /** `column` is what the matrix gains beside its new diagonal entry. The floor keeps rounding from making it singular. */
  grow(column: Float64Array, diagonal: number, floor: number): void {
    const row = new Float64Array(column.length + 1);
    row.set(this.solve(column));
    row[column.length] = Math.sqrt(Math.max(floor, diagonal - dot(column, column)));
    this.rows.push(row);
  }

  /** Replaces a vector by L⁻¹ times it. Its entries before `from` must be 0. */
  solve(vector: Float64Array, from = 0): Float64Array {
    const { rows } = this;
    for (let i = from; i < vector.length; i++) vector[i] = (vector[i] - dot(rows[i], vector, from, i)) / rows[i][i];
    return vector;
  }

  /** The columns of L⁻¹. An entry of the matrix's inverse is the product of two of them. */
  inverseColumns(): Float64Array[] {
    return this.rows.map((_, index) => {
      const unit = new Float64Array(this.rows.length);
      unit[index] = 1;
      return this.solve(unit, index);
    });
  }
}

/** Two sums, so that an addition need not wait for the one before. */
export function dot(a: Float64Array, b: Float64Array, from = 0, to = a.length): number {
  let even = 0;
  let odd = 0;
  let i = from;
  for (; i + 1 < to; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (i < to ? a[i] * b[i] : 0);
}
