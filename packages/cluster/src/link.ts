import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { type Address, reasonOf } from './address.js';
import type { Peers } from './peers.js';
import { channel, PREFIX, type Topic } from './protocol.js';

const RETRY_MS = 250;
/** The longest that Redis may hold up a run or a worker that is ending. */
const CLEAN_UP_MS = 1000;

/** The clients never reconnect or hold a command back, so nothing waits on a Redis that has gone. */
const CLIENT = {
  lazyConnect: true,
  retryStrategy: null,
  maxRetriesPerRequest: null,
  connectTimeout: 3000,
  commandTimeout: 30_000,
  disconnectTimeout: 100,
} as const;

/** Replies that no waiting will change. */
const REFUSAL = /WRONGPASS|NOAUTH|NOPERM|DENIED|invalid password|DB index/;

/** A connection to Redis for commands and one for listening. When either fails, a new link replaces both. */
export interface Link {
  readonly redis: Redis;
  /** What BullMQ's classes need to work on this link. */
  readonly queueOptions: { connection: Redis; prefix: string; skipVersionCheck: true };
  /** Gives the number of listeners. */
  publish(topic: Topic, text: string): Promise<number>;
  /** Resolves when all that has been published so far has been heard here. */
  catchUp(): Promise<unknown>;
  /** Gives up the link, so that a new one is made. */
  drop(reason: unknown): void;
}

/** A run or a worker. */
export interface LinkOwner {
  /** What it does with a message on each topic that it listens to. */
  readonly topics: ReadonlyMap<Topic, (text: string) => void>;
  onLink(link: Link): void;
  /** Also after an attempt that gave no link. */
  onLoss(): void;
  /** Once for each time that Redis is away. */
  onWait(message: string): void;
}

/** Makes one link after another until the signal. It rejects if Redis refuses the login. */
export async function stayLinked(peers: Peers, address: Address, owner: LinkOwner, signal: AbortSignal): Promise<void> {
  let hasTold = false;
  while (!signal.aborted) {
    const { cause, wasUp } = await holdLink(peers, address, owner, signal);
    owner.onLoss();
    if (signal.aborted) return;
    const reason = reasonOf(cause, address);
    if (cause instanceof Error && REFUSAL.test(cause.message)) {
      throw new Error(`Redis at ${address.shown} refused the login; check the user, password and database: ${reason}`);
    }
    if (wasUp || !hasTold) owner.onWait(`waiting for Redis at ${address.shown}: ${reason}`);
    hasTold = true;
    await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
  }
}

function holdLink(
  { Redis }: Peers,
  address: Address,
  owner: LinkOwner,
  signal: AbortSignal,
): Promise<{ cause: unknown; wasUp: boolean }> {
  const clients = [0, 1].map(() => new Redis({ ...address.login, ...CLIENT }));
  const [redis, listener] = clients;
  const topics = new Map([...owner.topics].map(([topic, hear]) => [channel(address, topic), hear]));
  let state: 'connecting' | 'up' | 'dropped' = 'connecting';

  return new Promise((resolve) => {
    function drop(cause: unknown): void {
      if (state === 'dropped') return;
      resolve({ cause, wasUp: state === 'up' });
      state = 'dropped';
      signal.removeEventListener('abort', drop);
      for (const client of clients) client.disconnect();
    }

    async function connect(): Promise<void> {
      await Promise.all(clients.map((client) => client.connect()));
      await listener.subscribe(...topics.keys());
      if (state === 'dropped') return;
      state = 'up';
      owner.onLink({
        redis,
        queueOptions: { connection: redis, prefix: PREFIX, skipVersionCheck: true },
        publish: (topic, text) => redis.publish(channel(address, topic), text),
        catchUp: () => listener.ping(),
        drop,
      });
    }

    signal.addEventListener('abort', drop);
    for (const client of clients)
      client.on('error', drop).on('end', () => drop(new Error('the connection was closed')));
    listener.on('message', (name, text) => topics.get(name)?.(text));
    connect().catch(drop);
  });
}

/** Waits a short while for a clean-up, and ignores its failure: the others sweep up what it leaves. */
export async function bestEffort(cleanUp: Promise<unknown>): Promise<void> {
  const done = new AbortController();
  await Promise.race([cleanUp, sleep(CLEAN_UP_MS, undefined, { signal: done.signal })]).catch(() => undefined);
  done.abort();
}
