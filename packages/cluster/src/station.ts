import { randomUUID } from 'node:crypto';
import type { Address } from './address.js';
import { type Claim, Engagement, type Means } from './engagement.js';
import { type Kit, kitOf, mismatch } from './kit.js';
import { briefly, type Link, type LinkUser } from './link.js';
import { BEAT_MS, encode, PATIENCE_BEATS, type Presence, type Topic } from './protocol.js';
import { sweep } from './registry.js';

interface KnownRun {
  /** None if the run needs other code. */
  readonly engagement?: Engagement;
  /** A run that is not listed may be about to put back what Redis has lost. */
  unlistedBeats: number;
}

/** A worker: finds the runs that it can serve, and shares its threads among them. It makes no key of its own. */
export class Station implements LinkUser {
  readonly hears = new Map<Topic, (run: string) => void>([
    ['begun', () => this.lookRound(false)],
    ['jobs', (run) => this.wake(run)],
    ['ended', (run) => this.forget(run)],
  ]);
  private readonly id = randomUUID();
  /** In the order in which they are next asked for a job. */
  private readonly runs = new Map<string, KnownRun>();
  private readonly closing = new Set<Promise<void>>();
  private readonly timer = setInterval(() => this.lookRound(true), BEAT_MS);
  private link: Link | undefined;
  private busy = 0;
  private isFetching = false;
  private isLeaving = false;

  constructor(
    private readonly address: Address,
    private readonly means: Means,
    private kit: Kit,
  ) {}

  onLink(link: Link): void {
    const { name, threads, width, say } = this.means;
    this.link = link;
    say(`worker ${name} is ready on ${this.address.shown} (threads: ${threads}, calls at once in each: ${width})`);
    this.lookRound(true);
  }

  onLoss(): void {
    this.link = undefined;
  }

  onWait(message: string): void {
    this.means.say(message);
  }

  async leave(): Promise<void> {
    this.isLeaving = true;
    clearInterval(this.timer);
    for (const run of this.runs.keys()) this.forget(run);
    await Promise.all([...this.closing, this.link && briefly(this.announce(this.link, 0))]);
  }

  private announce(link: Link, slots: number): Promise<unknown> {
    const { name, width } = this.means;
    return link.publish('presence', encode({ id: this.id, name, kit: this.kit, slots, width } satisfies Presence));
  }

  private async lookRound(isBeat: boolean): Promise<void> {
    const { link } = this;
    if (!link) return;
    try {
      const listed = await sweep(link, this.address);
      if (this.isLeaving) return;
      this.rereadModule();
      for (const [run, kit] of listed) if (!this.runs.has(run)) this.meet(run, kit);
      for (const [run, known] of this.runs) {
        if (listed.has(run)) known.unlistedBeats = 0;
        else if (isBeat && ++known.unlistedBeats > PATIENCE_BEATS) this.forget(run);
      }
      const renewals = [...this.runs.values()].map(({ engagement }) => engagement?.beat(link));
      await Promise.all([this.announce(link, this.means.threads), ...renewals, this.fetch()]);
    } catch (error) {
      link.drop(error);
    }
  }

  /** New threads load the file as it is then, so an edit makes this another worker to every run. */
  private rereadModule(): void {
    const before = this.kit.module;
    try {
      this.kit = kitOf(this.means.source);
    } catch {
      this.kit = { ...this.kit, module: 'unreadable' };
    }
    if (this.kit.module !== before) for (const run of this.runs.keys()) this.forget(run);
  }

  private meet(run: string, kit: Kit): void {
    const { source, say } = this.means;
    const reason = mismatch(kit, this.kit);
    say(reason ? `not serving run ${run}: ${reason}` : `serving run ${run}`);
    const means = { ...this.means, source: kit.hasAdapter ? source : { module: source.module } };
    this.runs.set(run, { engagement: reason ? undefined : new Engagement(run, means), unlistedBeats: 0 });
  }

  private forget(run: string): void {
    const closed = this.runs.get(run)?.engagement?.close(this.link);
    this.runs.delete(run);
    if (!closed) return;
    this.closing.add(closed);
    closed.then(() => this.closing.delete(closed));
  }

  private wake(run: string): void {
    const engagement = this.runs.get(run)?.engagement;
    if (!engagement) return;
    engagement.mayHaveJobs = true;
    this.fetch();
  }

  /** Takes jobs, from each run in turn, until every thread has one. */
  private async fetch(): Promise<void> {
    if (this.isFetching) return;
    this.isFetching = true;
    while (this.link && this.busy < this.means.threads) {
      const [run, known] = [...this.runs].find(([, { engagement }]) => engagement?.mayHaveJobs) ?? [];
      if (!run || !known?.engagement) break;
      this.runs.delete(run);
      this.runs.set(run, known);
      const claim = await known.engagement.take(this.link).catch(this.link.drop);
      if (claim) this.work(known.engagement, claim);
    }
    this.isFetching = false;
  }

  private async work(engagement: Engagement, claim: Claim): Promise<void> {
    this.busy++;
    await engagement.work(claim);
    this.busy--;
    if (this.link) engagement.deliver(claim, this.link).catch(this.link.drop);
    this.fetch();
  }
}
