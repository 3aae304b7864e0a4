import { bestFirst, type Candidate, type Rng } from '@beeyard/core';
import type { Axis } from './axis.js';
import { keyOf, nthPoint, type Point, randomPoint } from './layout.js';
import type { Spot } from './model/kernel.js';
import { move, moveAmong } from './moves.js';
import { logPrior, startingPoint } from './prior.js';
import { hasCost, type Note } from './samples.js';
import { acquisitionOf, firstSurrogate, refitted, type Surrogate } from './surrogate.js';

/** What a colony has learnt. */
export interface TuningMemory {
  /** The count of trials so far, known ones included. */
  flights: number;
  /** Best first. Past the hand-over, only the leaders. */
  notes: Note[];
  readonly tried: Set<string>;
  /** The points of this batch, by key. */
  readonly pending: Map<string, Point>;
  /** No point before this one in the space's list is untried. */
  swept: number;
  surrogate: Surrogate;
}

// The constants were tuned on the benchmark's eight mixed tasks, with seeds from 101.
const RANDOM_STARTS = 8;
/** Factors on the model's uncertainty, which bees take in turn. Low ones refine the best, and high ones look elsewhere. */
const EXPLORATION = [0.3, 0.8, 0.5, 1.7];
/** The surrogate's work grows with the cube of the trials, so here the bees go on without it. */
const HAND_OVER = 300;
/** The best trials, from which the bees fly. */
const LEADERS = 16;
/** For one proposal the surrogate rates random points, moves from the leaders, and then moves from its favourite. */
const RANDOM_CANDIDATES = 20;
const LEADER_CANDIDATES = 90;
const LOCAL_CANDIDATES = 90;
/** Draws of one kind that may all be tried already, before a wider kind takes over. */
const MOST_DRAWS = 20;

/** Chooses the points to try. It has no state of its own: that is the `TuningMemory`, which is plain data. */
export class Proposer {
  constructor(
    private readonly axes: readonly Axis[],
    private readonly count: number,
    private readonly isNoisy: boolean,
  ) {}

  begin(): TuningMemory {
    const surrogate = firstSurrogate(this.axes.length);
    return { flights: 0, notes: [], tried: new Set(), pending: new Map(), swept: 0, surrogate };
  }

  propose(memory: TuningMemory, rng: Rng): Point {
    const point =
      this.fromTrials(memory, rng) ??
      this.firstNew(memory, () => randomPoint(this.axes, rng)) ??
      this.sweep(memory) ??
      // Nothing is left for this bee. The run's cache answers a repeat.
      randomPoint(this.axes, rng);
    memory.pending.set(keyOf(point), point);
    return point;
  }

  /** `trials` have costs, of which less is better. Of the `field`, only migrants from another island are news. */
  learn(memory: TuningMemory, trials: readonly Candidate<Point>[], field: readonly Candidate<Point>[]): void {
    const { notes, tried } = memory;
    for (const [index, candidate] of [...trials, ...field].entries()) {
      const key = keyOf(candidate.solution);
      if (tried.has(key) && !(this.isNoisy && index < trials.length)) continue;
      tried.add(key);
      notes.push({ ...candidate, spot: this.spotOf(candidate.solution) });
    }
    memory.flights += trials.length;
    memory.pending.clear();
    const isModelled = memory.flights < HAND_OVER;
    memory.notes = bestFirst(notes, 'minimize')
      .slice(0, isModelled ? undefined : LEADERS)
      .map((index) => notes[index]);
    if (isModelled && memory.flights >= RANDOM_STARTS) memory.surrogate = refitted(memory.surrogate, memory.notes);
  }

  isUsedUp({ tried }: TuningMemory): boolean {
    return !this.isNoisy && tried.size >= this.count;
  }

  /** Nothing if no trial has had a cost, or if all that the bees find is tried. */
  private fromTrials(memory: TuningMemory, rng: Rng): Point | undefined {
    const { flights, notes, pending } = memory;
    if (flights < RANDOM_STARTS)
      return this.firstNew(memory, () => startingPoint(this.axes, flights + pending.size, rng));
    const leaders = notes
      .filter(hasCost)
      .slice(0, LEADERS)
      .map(({ solution }) => solution);
    if (leaders.length === 0) return undefined;
    if (flights + pending.size < HAND_OVER) return this.mostPromising(memory, leaders, rng);
    return this.firstNew(memory, () => moveAmong(this.axes, leaders, rng));
  }

  private mostPromising(memory: TuningMemory, leaders: readonly Point[], rng: Rng): Point | undefined {
    const { axes } = this;
    const { flights, notes, surrogate } = memory;
    const pending = [...memory.pending.values()].map((point) => this.spotOf(point));
    const exploration = EXPLORATION[(flights + pending.length) % EXPLORATION.length];
    const acquisition = acquisitionOf(surrogate, { notes, pending, exploration, isNoisy: this.isNoisy });
    let favourite: Point | undefined;
    let highest = -Infinity;
    const consider = (point: Point): void => {
      const spot = this.spotOf(point);
      const score = acquisition(spot) + logPrior(axes, spot, flights);
      if (!(score > highest && this.isNew(memory, point))) return;
      favourite = point;
      highest = score;
    };
    for (let i = 0; i < RANDOM_CANDIDATES; i++) consider(randomPoint(axes, rng));
    for (let i = 0; i < LEADER_CANDIDATES; i++) consider(moveAmong(axes, leaders, rng));
    for (let i = 0; i < LOCAL_CANDIDATES && favourite; i++) consider(move(axes, favourite, rng.pick(leaders), rng));
    return favourite;
  }

  private firstNew(memory: TuningMemory, draw: () => Point): Point | undefined {
    for (let drawn = 0; drawn < MOST_DRAWS; drawn++) {
      const point = draw();
      if (this.isNew(memory, point)) return point;
    }
    return undefined;
  }

  /** Finds the last points of a small space, which chance would be slow to. */
  private sweep(memory: TuningMemory): Point | undefined {
    while (Number.isFinite(this.count) && memory.swept < this.count) {
      const point = nthPoint(this.axes, memory.swept++);
      if (this.isNew(memory, point)) return point;
    }
    return undefined;
  }

  private isNew({ tried, pending }: TuningMemory, point: Point): boolean {
    const key = keyOf(point);
    return !pending.has(key) && (this.isNoisy || !tried.has(key));
  }

  private spotOf(point: Point): Spot {
    return point.map((code, index) => this.axes[index].position(code));
  }
}
