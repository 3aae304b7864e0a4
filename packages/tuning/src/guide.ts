import { bestFirst, type Candidate, type Rng } from '@beeyard/core';
import type { Axis } from './axis.js';
import { keyOf, nthPoint, type Point, randomPoint } from './layout.js';
import { logBelief, startingPoint } from './middle.js';
import type { Spot } from './model/kernel.js';
import { move, moveAmong } from './moves.js';
import { hasCost, type Note } from './samples.js';
import { appraiser, firstSurrogate, refitted, type Surrogate } from './surrogate.js';

/** What a colony has learnt. */
export interface Experience {
  /** Bees that have come back, and known trials. */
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
/** Bees take these in turn. The timid ones refine the best, and the bold ones keep the search from sticking there. */
const DARING = [0.3, 0.8, 0.5, 1.7];
/** The surrogate's work grows with the cube of the trials, so here the bees go on without it. */
const HAND_OVER = 300;
/** The best trials, from which the bees fly. */
const LEADERS = 16;
/** For one proposal the surrogate appraises random points, moves from the leaders, and then moves from its favourite. */
const RANDOM_LOOKS = 20;
const LEADER_LOOKS = 90;
const CLOSER_LOOKS = 90;
/** Draws of one kind that may all be tried already, before a wider kind takes over. */
const MOST_DRAWS = 20;

/** Chooses the points to try. It has no state of its own: that is the `Experience`, which is plain data. */
export class Guide {
  constructor(
    private readonly axes: readonly Axis[],
    private readonly count: number,
    private readonly isNoisy: boolean,
  ) {}

  begin(): Experience {
    const surrogate = firstSurrogate(this.axes.length);
    return { flights: 0, notes: [], tried: new Set(), pending: new Map(), swept: 0, surrogate };
  }

  propose(experience: Experience, rng: Rng): Point {
    const point =
      this.informed(experience, rng) ??
      this.firstNew(experience, () => randomPoint(this.axes, rng)) ??
      this.sweep(experience) ??
      // Nothing is left for this bee. The run's cache answers a repeat.
      randomPoint(this.axes, rng);
    experience.pending.set(keyOf(point), point);
    return point;
  }

  /** `trials` have costs, of which less is better. Of the `field`, only migrants from another island are news. */
  learn(experience: Experience, trials: readonly Candidate<Point>[], field: readonly Candidate<Point>[]): void {
    const { notes, tried } = experience;
    for (const [index, candidate] of [...trials, ...field].entries()) {
      const key = keyOf(candidate.solution);
      if (tried.has(key) && !(this.isNoisy && index < trials.length)) continue;
      tried.add(key);
      notes.push({ ...candidate, spot: this.spotOf(candidate.solution) });
    }
    experience.flights += trials.length;
    experience.pending.clear();
    const isModelled = experience.flights < HAND_OVER;
    experience.notes = bestFirst(notes, 'minimize')
      .slice(0, isModelled ? undefined : LEADERS)
      .map((index) => notes[index]);
    if (isModelled && experience.flights >= RANDOM_STARTS)
      experience.surrogate = refitted(experience.surrogate, experience.notes);
  }

  isUsedUp({ tried }: Experience): boolean {
    return !this.isNoisy && tried.size >= this.count;
  }

  /** Nothing if no trial has had a cost, or if all that the bees find is tried. */
  private informed(experience: Experience, rng: Rng): Point | undefined {
    const { flights, notes, pending } = experience;
    if (flights < RANDOM_STARTS)
      return this.firstNew(experience, () => startingPoint(this.axes, flights + pending.size, rng));
    const leaders = notes
      .filter(hasCost)
      .slice(0, LEADERS)
      .map(({ solution }) => solution);
    if (leaders.length === 0) return undefined;
    if (flights + pending.size < HAND_OVER) return this.mostPromising(experience, leaders, rng);
    return this.firstNew(experience, () => moveAmong(this.axes, leaders, rng));
  }

  private mostPromising(experience: Experience, leaders: readonly Point[], rng: Rng): Point | undefined {
    const { axes } = this;
    const { flights, notes, surrogate } = experience;
    const pending = [...experience.pending.values()].map((point) => this.spotOf(point));
    const daring = DARING[(flights + pending.length) % DARING.length];
    const appraise = appraiser(surrogate, { notes, pending, daring, isNoisy: this.isNoisy });
    let favourite: Point | undefined;
    let highest = -Infinity;
    const look = (point: Point): void => {
      const spot = this.spotOf(point);
      const promise = appraise(spot) + logBelief(axes, spot, flights);
      if (!(promise > highest && this.isNew(experience, point))) return;
      favourite = point;
      highest = promise;
    };
    for (let i = 0; i < RANDOM_LOOKS; i++) look(randomPoint(axes, rng));
    for (let i = 0; i < LEADER_LOOKS; i++) look(moveAmong(axes, leaders, rng));
    for (let i = 0; i < CLOSER_LOOKS && favourite; i++) look(move(axes, favourite, rng.pick(leaders), rng));
    return favourite;
  }

  private firstNew(experience: Experience, draw: () => Point): Point | undefined {
    for (let drawn = 0; drawn < MOST_DRAWS; drawn++) {
      const point = draw();
      if (this.isNew(experience, point)) return point;
    }
    return undefined;
  }

  /** Finds the last points of a small space, which chance would be slow to. */
  private sweep(experience: Experience): Point | undefined {
    while (Number.isFinite(this.count) && experience.swept < this.count) {
      const point = nthPoint(this.axes, experience.swept++);
      if (this.isNew(experience, point)) return point;
    }
    return undefined;
  }

  private isNew({ tried, pending }: Experience, point: Point): boolean {
    const key = keyOf(point);
    return !pending.has(key) && (this.isNoisy || !tried.has(key));
  }

  private spotOf(point: Point): Spot {
    return point.map((code, index) => this.axes[index].position(code));
  }
}
