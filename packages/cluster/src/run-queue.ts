import type { Queue, Worker } from 'bullmq';
import type { Link } from './link.js';
import type { Peers } from './peers.js';
import { BEAT_MS } from './protocol.js';

/** A run's end of its queue, on one link. */
export class RunQueue {
  private readonly queue: Queue<string>;
  /** Takes no job. It is the run that looks for lapsed locks, because looking makes keys, which only the run removes. */
  private readonly watcher: Worker;
  private latest: Promise<void> = Promise.resolve();
  private isOpen = true;

  constructor(
    { Queue, Worker }: Peers,
    readonly link: Link,
    private readonly run: string,
    onStalled: (job: string) => void,
  ) {
    this.queue = new Queue(run, { ...link.queueOptions, skipMetasUpdate: true });
    this.watcher = new Worker(run, null, {
      ...link.queueOptions,
      autorun: false,
      stalledInterval: BEAT_MS / 2,
      maxStalledCount: Number.MAX_SAFE_INTEGER,
    });
    this.queue.on('error', link.drop);
    this.watcher.on('error', link.drop).on('stalled', onStalled);
  }

  /** Steps are taken one at a time, so that none comes before the run is listed or after its keys are removed. */
  schedule(step: () => Promise<unknown>): void {
    this.latest = this.latest
      .then(async () => {
        if (this.isOpen) await step();
      })
      .catch(this.link.drop);
  }

  watch(): Promise<void> {
    return this.watcher.startStalledCheckTimer();
  }

  /** BullMQ ignores a job whose id it still has. */
  async add(jobs: readonly { readonly id: string; readonly text: string }[]): Promise<void> {
    if (jobs.length === 0) return;
    await this.queue.addBulk(
      jobs.map(({ id, text }) => ({ name: 'job', data: text, opts: { jobId: id, removeOnComplete: true } })),
    );
    await this.link.publish('jobs', this.run);
  }

  /** Those of the jobs that Redis does not have. The answers of those that are just done have arrived by then. */
  async missing(ids: readonly string[]): Promise<string[]> {
    const found = await Promise.all(ids.map((id) => this.link.redis.exists(this.queue.toKey(id))));
    await this.link.catchUp();
    return ids.filter((_, index) => !found[index]);
  }

  async close(): Promise<void> {
    this.isOpen = false;
    await Promise.allSettled([this.watcher.close(true), this.latest.then(() => this.queue.close())]);
  }
}
