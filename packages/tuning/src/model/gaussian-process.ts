import { Cholesky, dot } from './cholesky.js';
import { correlation, correlationSlope, type Kernel, type Spot, separation, squaredGap } from './kernel.js';

export interface Sample {
  readonly spot: Spot;
  readonly value: number;
}

export interface Prediction {
  readonly mean: number;
  readonly deviation: number;
}

/** Keeps a process whose values are all alike from being certain of everything. */
const LEAST_VARIANCE = 1e-12;

/** Regression by a Gaussian process. Its level and its variance are those of greatest likelihood. */
export class GaussianProcess {
  private readonly spots: Spot[] = [];
  private readonly factor = new Cholesky();
  private readonly level: number;
  private readonly variance: number;
  /** L⁻¹ · (values − level). */
  private readonly residuals: Float64Array;

  constructor(
    private readonly kernel: Kernel,
    samples: readonly Sample[],
  ) {
    for (const { spot } of samples) this.add(spot);
    const ones = this.factor.solve(new Float64Array(samples.length).fill(1));
    const values = this.factor.solve(Float64Array.from(samples, ({ value }) => value));
    this.level = dot(ones, values) / dot(ones, ones);
    this.residuals = values.map((value, index) => value - this.level * ones[index]);
    this.variance = Math.max(LEAST_VARIANCE, dot(this.residuals, this.residuals) / samples.length);
  }

  /** A spot that is added later counts as having its predicted value: no mean changes, but it is certain there. */
  add(spot: Spot): void {
    const { noise } = this.kernel;
    this.factor.grow(this.correlations(spot), 1 + noise, noise);
    this.spots.push(spot);
  }

  /** The deviation of a value that no neighbour explains. */
  get noiseDeviation(): number {
    return Math.sqrt(this.variance * this.kernel.noise);
  }

  predict(spot: Spot): Prediction {
    const shares = this.factor.solve(this.correlations(spot));
    const uncertainty = Math.max(LEAST_VARIANCE, 1 - dot(shares, shares));
    return { mean: this.level + dot(this.residuals, shares), deviation: Math.sqrt(this.variance * uncertainty) };
  }

  /**
   * The gradient of the log likelihood by the logarithm of each weight, and last of the noise:
   * ½ tr((ααᵀ − K⁻¹) ∂K), where α = K⁻¹ · (values − level). Only before any `add` from outside.
   */
  likelihoodGradient(): number[] {
    const { spots, variance } = this;
    const { weights, noise } = this.kernel;
    const columns = this.factor.inverseColumns();
    const alpha = columns.map((column) => dot(column, this.residuals));
    const surprise = (i: number, j: number): number =>
      (alpha[i] * alpha[j]) / variance - dot(columns[i], columns[j], i);
    const byWeight = new Float64Array(weights.length);
    let byNoise = 0;
    for (let i = 0; i < spots.length; i++) {
      const spot = spots[i];
      byNoise += surprise(i, i) / 2;
      for (let j = 0; j < i; j++) {
        const other = spots[j];
        const pull = surprise(i, j) * correlationSlope(separation(weights, spot, other));
        for (let axis = 0; axis < weights.length; axis++) byWeight[axis] += pull * squaredGap(spot[axis], other[axis]);
      }
    }
    return [...weights.map((weight, axis) => weight * byWeight[axis]), noise * byNoise];
  }

  private correlations(spot: Spot): Float64Array {
    const { spots } = this;
    const { weights } = this.kernel;
    const result = new Float64Array(spots.length);
    for (let i = 0; i < spots.length; i++) result[i] = correlation(separation(weights, spot, spots[i]));
    return result;
  }
}
