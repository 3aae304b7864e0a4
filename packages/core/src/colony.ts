import { type Accept, acceptor } from './acceptance.js';
import { type Candidate, type Goal, goalOf, isBetter, isValid } from './candidate.js';
import { type ColonyState, colonyForm } from './colony-state.js';
import type { Phase } from './context.js';
import type { Forms } from './forms.js';
import type { Rng } from './rng.js';
import type { Search, Space, WarmStart } from './search.js';
import { type Select, selector } from './selection.js';
import { abandonmentLimit, type ColonySettings } from './settings.js';

/** Karaboga's artificial bee colony (2005). `nextPhase` is the algorithm. */
export class Colony<Solution> implements Search<Solution> {
  readonly atRest = true;
  private readonly goal: Goal;
  private readonly select: Select<Solution>;
  private readonly accept: Accept<Solution>;
  private readonly limit: number;
  private readonly everySource: number[];
  private state: ColonyState<Solution>;

  constructor(
    private readonly space: Space<Solution>,
    private readonly settings: Required<ColonySettings<Solution>>,
    rng: Rng,
    { known, initial }: WarmStart<Solution>,
  ) {
    const { sources } = settings;
    this.goal = goalOf(space);
    this.select = selector(settings.selection, this.goal);
    this.accept = acceptor(settings.acceptance, this.goal);
    this.limit = abandonmentLimit(settings);
    this.everySource = Array.from({ length: sources }, (_, index) => index);
    this.state = {
      rng,
      memory: space.memory?.create({ sources, rng }),
      field: [],
      idle: this.everySource.map(() => 0),
      cycles: 0,
      converged: false,
      phase: 'start',
      bees: Array.from({ length: Math.max(sources - known.length, initial.length) }, () => 0),
      landed: 0,
      trials: [],
      initial: [...initial],
    };
    for (const candidate of known) this.found(candidate);
    this.absorb([]);
  }

  /** A cycle: every source is explored once, good sources are explored more, and exhausted ones are given up. */
  private nextPhase(): [phase: Phase, bees: number[]] {
    const { phase, field, idle, rng } = this.state;
    switch (phase) {
      case 'start':
      case 'scout':
        return ['employed', this.everySource];
      case 'employed':
        return ['onlooker', this.select(field, this.settings.onlookers, rng)];
      case 'onlooker':
        return ['scout', this.everySource.filter((index) => idle[index] >= this.limit)];
    }
  }

  /** Employed bees and onlookers look near their source. Scouts look anywhere. */
  propose(position: number): Solution {
    const { phase, bees, landed, field, initial, rng, memory } = this.state;
    const bee = landed + position;
    if (phase === 'employed' || phase === 'onlooker') return this.space.explore(field, bees[bee], rng, memory);
    return phase === 'start' && bee < initial.length ? initial[bee] : this.space.make(rng, memory);
  }

  absorb(candidates: readonly Candidate<Solution>[]): void {
    const state = this.state;
    for (const candidate of candidates) {
      const index = state.bees[state.landed++];
      if (state.phase === 'start') this.found(candidate);
      else if (state.phase === 'scout') this.abandon(index, candidate);
      else this.challenge(index, candidate);
    }
    while (state.landed === state.bees.length) this.endPhase();
  }

  /** Only a strict improvement keeps a source from being abandoned, whatever else is accepted. */
  private challenge(index: number, neighbour: Candidate<Solution>): void {
    const { field, idle, rng, cycles } = this.state;
    const improved = isBetter(neighbour, field[index], this.goal);
    const accepted = isValid(neighbour) && this.accept(neighbour, field[index], rng, cycles);
    if (accepted) field[index] = neighbour;
    idle[index] = accepted && improved ? 0 : idle[index] + 1;
    this.note(index, neighbour, improved, accepted);
  }

  private abandon(index: number, discovery: Candidate<Solution>): void {
    this.occupy(index, discovery);
    this.note(index, discovery, false, true);
  }

  private found(candidate: Candidate<Solution>): void {
    const index = this.vacancy();
    this.note(index, candidate, false, this.offer(index, candidate));
  }

  welcome(migrant: Candidate<Solution>): void {
    this.offer(this.vacancy(), migrant);
  }

  /** The next empty place or, in a full field, the worst source's. */
  private vacancy(): number {
    const { field } = this.state;
    if (field.length < this.settings.sources) return field.length;
    return this.everySource.reduce((worst, index) => (isBetter(field[worst], field[index], this.goal) ? index : worst));
  }

  private offer(index: number, candidate: Candidate<Solution>): boolean {
    const { field } = this.state;
    const taken = index === field.length || isBetter(candidate, field[index], this.goal);
    if (taken) this.occupy(index, candidate);
    return taken;
  }

  private occupy(index: number, candidate: Candidate<Solution>): void {
    this.state.field[index] = candidate;
    this.state.idle[index] = 0;
  }

  private note(index: number, candidate: Candidate<Solution>, improved: boolean, accepted: boolean): void {
    if (this.space.memory) this.state.trials.push({ index, candidate, improved, accepted });
  }

  private endPhase(): void {
    const state = this.state;
    const { phase, field, memory, trials } = state;
    if (trials.length > 0) {
      state.trials = [];
      this.space.memory?.learn(memory, { phase, cycle: state.cycles, trials, field });
    }
    if (phase === 'start') state.initial = [];
    if (phase === 'scout') state.cycles++;
    if (phase === 'start' || phase === 'scout') state.converged = !!this.space.memory?.converged?.(memory, field);
    [state.phase, state.bees] = this.nextPhase();
    state.landed = 0;
  }

  get batchSize(): number {
    return Math.min(this.settings.batchSize, this.state.bees.length - this.state.landed);
  }

  get field(): readonly Candidate<Solution>[] {
    return this.state.field;
  }

  get cycles(): number {
    return this.state.cycles;
  }

  get converged(): boolean {
    return this.state.converged;
  }

  save(forms: Forms<Solution>): unknown {
    return colonyForm(forms, this.settings.sources).encode(this.state);
  }

  load(saved: unknown, forms: Forms<Solution>): void {
    this.state = colonyForm(forms, this.settings.sources).parse(saved);
  }
}
