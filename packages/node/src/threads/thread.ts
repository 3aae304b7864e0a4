import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, messageOf, reviveError } from '@beeyard/core';
import type { Piscina } from 'piscina';
import { flatten } from './flat-job.js';
import type { Briefing, Reply, Request } from './inside.js';
import { entryFile, threadFlags } from './launch.js';

/** A thread inside native code, such as `execSync`, ends only when that returns. Nobody waits for it longer than this. */
const LONGEST_END_MS = 500;

/**
 * One thread, with a pool to itself. A shared pool would not tell when a job starts, which a time-out must know, and
 * would respawn a thread that dies on loading for ever.
 */
export class Thread {
  private readonly pool: Piscina<Request, Reply>;
  /** piscina loads the entry with `require`, and Node 20 aborts the whole process if a thread is ended meanwhile. */
  private readonly hasEntered: Promise<unknown>;
  private ending: Promise<void> | undefined;
  private preparedFor: string | undefined;

  constructor(
    Pool: typeof Piscina,
    briefing: Briefing,
    private readonly onLost: (reason: Error) => void,
  ) {
    this.pool = new Pool({
      filename: entryFile(),
      workerData: briefing,
      execArgv: threadFlags(process.execArgv),
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: Infinity,
      recordTiming: false,
      // Waiting on atomics would stop the module's timers and sockets between jobs, and hide its uncaught errors.
      atomics: 'disabled',
    });
    this.hasEntered = new Promise((resolve) => this.pool.once('workerCreate', resolve).once('workerDestroy', resolve));
    this.pool.on('error', (error) => this.lose(error));
    // An exit between two jobs shows only here. Any other loss is reported with its cause before this fires.
    this.pool.on('workerDestroy', () => setImmediate(() => this.lose(new Error('it exited between two jobs'))));
  }

  get isEnded(): boolean {
    return this.ending !== undefined;
  }

  async load(): Promise<void> {
    await this.ask('load');
  }

  /** The thread has ended if this gives `'timed-out'`. */
  async perform(job: Job): Promise<unknown> {
    if (job.kind !== 'score' || job.timeoutSeconds === undefined) return this.ask(job);
    // A job without calls has a recipe build its context, which is no part of a call's time.
    if (this.preparedFor !== job.role) await this.ask({ ...job, calls: [] });
    this.preparedFor = job.role;

    const milliseconds = 1000 * job.timeoutSeconds;
    let timer: NodeJS.Timeout | undefined;
    const deadline = new Promise<'timed-out'>((resolve) => {
      // The further turn of the event loop lets in an answer that came while this side was busy.
      timer = setTimeout(() => setImmediate(resolve, 'timed-out'), milliseconds);
    });
    const answer = await Promise.race([this.ask(job), deadline]).finally(() => clearTimeout(timer));
    if (answer === 'timed-out') this.end();
    return answer;
  }

  end(): Promise<void> {
    this.ending ??= Promise.race([
      this.hasEntered.then(() => this.pool.destroy()),
      sleep(LONGEST_END_MS, undefined, { ref: false }),
    ]);
    return this.ending;
  }

  private async ask(request: Job | 'load'): Promise<unknown> {
    const reply = await this.pool.run(request === 'load' ? request : flatten(request)).catch((cause: unknown) => {
      if (Object(cause).name !== 'DataCloneError') this.lose(cause);
      throw cause;
    });
    if ('answer' in reply) return reply.answer;
    throw reviveError(reply.thrown);
  }

  private lose(cause: unknown): void {
    if (!this.isEnded) this.onLost(new Error(`a thread was lost: ${messageOf(cause)}`, { cause }));
  }
}
