import { DEFAULT_MAX_EVALUATIONS, type Observer, withCommas } from '@beeyard/core';
import { SingleBar } from 'cli-progress';
import type { RunFlags } from './flags.js';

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
  private readonly startedAt = performance.now();
  private readonly timer = setInterval(() => this.draw(), FRAME_MS);

  readonly observer: Observer<unknown> = {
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

  constructor(private readonly limits: RunFlags) {}

  close(): void {
    clearInterval(this.timer);
    this.bar.stop();
  }

  private draw(): void {
    const { seconds, cycles, evaluations = seconds || cycles ? Infinity : DEFAULT_MAX_EVALUATIONS } = this.limits;
    const share = Math.max(
      this.seen.evaluations / evaluations,
      this.seen.cycles / (cycles ?? Infinity),
      (performance.now() - this.startedAt) / 1000 / (seconds ?? Infinity),
    );
    const words = { best: this.seen.best, evaluations: withCommas(this.seen.evaluations) };
    if (this.bar.isActive) this.bar.update(Math.min(share, 1), words);
    else this.bar.start(1, share, words);
  }
}
