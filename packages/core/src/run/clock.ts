/** Reading the time costs as much as a cheap evaluation, so steps are taken several at once while they are this quick. */
const QUICK_SECONDS = 1e-4;
/** It bounds how late a run is when its steps suddenly get slow. */
const LONGEST_STRIDE = 32;

/** A run's working time: it counts only between `start` and `stop`. */
export class Clock {
  /** How many steps may be taken before the next glance. It paces the run, and never changes the search. */
  stride = 1;
  private startedAt: number | undefined;
  private lastGlance = -Infinity;

  constructor(private banked: number) {}

  get seconds(): number {
    return this.banked + (this.startedAt === undefined ? 0 : (performance.now() - this.startedAt) / 1000);
  }

  start(): void {
    this.startedAt = performance.now();
    this.lastGlance = -Infinity;
  }

  stop(): void {
    this.banked = this.seconds;
    this.startedAt = undefined;
  }

  /** The time. It also sets the stride, from how long the last one took. */
  glance(): number {
    const now = this.seconds;
    this.stride = now - this.lastGlance < QUICK_SECONDS ? Math.min(2 * this.stride, LONGEST_STRIDE) : 1;
    this.lastGlance = now;
    return now;
  }
}
