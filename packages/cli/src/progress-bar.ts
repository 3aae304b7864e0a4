import { type Observer, withCommas } from '@beeyard/core';
import { SingleBar } from 'cli-progress';

const FRAME_MS = 100;

/** A bar on standard error with the best so far. It is full when the nearest limit is reached. */
export class ProgressBar {
  private readonly bar = new SingleBar({
    format: '{bar} {percentage}%  best {best}  {evaluations} evaluations',
    barCompleteChar: '█',
    barIncompleteChar: '░',
    barsize: 24,
    clearOnComplete: true,
    // The default would switch the terminal's wrapping off, and a killed process would leave it so.
    linewrap: true,
  });
  private readonly seen = { evaluations: 0, cycles: 0, best: 'none yet' };
  private until = { evaluations: Infinity, cycles: Infinity, seconds: Infinity };
  private startedAt = 0;
  private readonly timer = setInterval(() => this.draw(), FRAME_MS);

  readonly observer: Observer<unknown> = {
    onStart: ({ until, seconds }) => {
      this.until = until;
      this.startedAt = performance.now() / 1000 - seconds;
    },
    onEvaluation: ({ evaluations }) => {
      this.seen.evaluations = evaluations;
    },
    onCycle: ({ cycles }) => {
      this.seen.cycles = cycles;
    },
    onImprovement: ({ fitness, feasible }) => {
      this.seen.best = `${Number(fitness.toPrecision(10))}${feasible ? '' : ' (infeasible)'}`;
    },
  };

  close(): void {
    clearInterval(this.timer);
    this.bar.stop();
  }

  private draw(): void {
    const { seen, until } = this;
    const seconds = performance.now() / 1000 - this.startedAt;
    const share = Math.max(seen.evaluations / until.evaluations, seen.cycles / until.cycles, seconds / until.seconds);
    const words = { best: this.seen.best, evaluations: withCommas(this.seen.evaluations) };
    if (this.bar.isActive) this.bar.update(Math.min(share, 1), words);
    else this.bar.start(1, share, words);
  }
}
