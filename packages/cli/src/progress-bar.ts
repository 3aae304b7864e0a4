import { bestOf, type Candidate, type Goal, type Observer, type Result, withCommas } from '@beeyard/core';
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
  private readonly seen: { evaluations: number; cycles: number; best?: Candidate<unknown> } = {
    evaluations: 0,
    cycles: 0,
  };
  private until = { evaluations: Infinity, cycles: Infinity, seconds: Infinity };
  private startedAt = 0;
  private readonly timer = setInterval(() => this.draw(), FRAME_MS);

  /** For one run. Hearing of every evaluation would keep islands from working apart, so they are counted by cycle. */
  observe(byCycleOnly: boolean): Observer<unknown> {
    const { seen } = this;
    const count = ({ evaluations }: { evaluations: number }): void => {
      seen.evaluations = evaluations;
    };
    return {
      onStart: ({ until, seconds }) => {
        this.until = until;
        this.startedAt = performance.now() / 1000 - seconds;
      },
      onEvaluation: byCycleOnly ? undefined : count,
      onCycle: (progress) => {
        seen.cycles = progress.cycles;
        count(progress);
      },
      onImprovement: (best) => {
        seen.best = best;
      },
    };
  }

  /** For several runs: each that ends fills the bar as a cycle does. */
  countRuns(runs: number, goal: Goal): (result: Result<unknown>) => void {
    const { seen } = this;
    this.until = { ...this.until, cycles: runs };
    return (result) => {
      seen.cycles++;
      seen.evaluations += result.evaluations;
      seen.best = bestOf([seen.best, result], goal);
    };
  }

  close(): void {
    clearInterval(this.timer);
    this.bar.stop();
  }

  private draw(): void {
    const { seen, until } = this;
    const seconds = performance.now() / 1000 - this.startedAt;
    const share = Math.max(seen.evaluations / until.evaluations, seen.cycles / until.cycles, seconds / until.seconds);
    const best = seen.best
      ? `${Number(seen.best.fitness.toPrecision(10))}${seen.best.violation > 0 ? ' (infeasible)' : ''}`
      : 'none yet';
    const words = { best, evaluations: withCommas(seen.evaluations) };
    if (this.bar.isActive) this.bar.update(Math.min(share, 1), words);
    else this.bar.start(1, share, words);
  }
}
