/** Reading the time costs as much as a cheap evaluation, so it is skipped while steps take under this long in all. */
const QUICK_SECONDS = 1e-4;
/** Steps between two readings, at most. It bounds how late a run is when its steps suddenly get slow. */
const LONGEST_STRIDE = 16;

/** A run's working time: it counts only between `start` and `stop`. */
export class Clock {
  private startedAt: number | undefined;
  private lastGlance = 0;
  private stride = 1;
  private countdown = 1;

  constructor(private banked: number) {}

  get seconds(): number {
    return this.banked + (this.startedAt === undefined ? 0 : (performance.now() - this.startedAt) / 1000);
  }

  start(): void {
    this.startedAt = performance.now();
    this.lastGlance = this.banked;
    this.doubt();
  }

  stop(): void {
    this.banked = this.seconds;
    this.startedAt = undefined;
  }

  /** The time, as of at most a few quick steps ago. To be called once a step. */
  glance(): number {
    if (--this.countdown > 0) return this.lastGlance;
    const now = this.seconds;
    this.stride = now - this.lastGlance < QUICK_SECONDS ? Math.min(2 * this.stride, LONGEST_STRIDE) : 1;
    this.countdown = this.stride;
    this.lastGlance = now;
    return now;
  }

  /** Makes the next glance exact. */
  doubt(): void {
    this.stride = 1;
    this.countdown = 1;
  }
}
