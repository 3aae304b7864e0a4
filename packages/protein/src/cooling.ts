export interface Sweeps {
  /** The temperatures at the start and at the end of a sweep. */
  readonly hot: number;
  readonly cold: number;
  /** The lengths of the first sweep and of the slowest. */
  readonly first: number;
  readonly slowest: number;
}

const GROWTH = 1.5;

/**
 * The temperature at some time. It falls from hot to cold again and again, each time more slowly, so that a short run
 * has temperatureAt once and a long one cools with care, though neither knows its budget.
 */
export function temperatureAt(time: number, { hot, cold, first, slowest }: Sweeps): number {
  let left = time;
  let sweep = first;
  while (sweep < slowest && left >= sweep) {
    left -= sweep;
    sweep = Math.min(slowest, GROWTH * sweep);
  }
  return hot * (cold / hot) ** ((left % sweep) / sweep);
}
