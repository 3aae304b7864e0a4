import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { type Address, reasonOf } from './address.js';
import type { Peers } from './peers.js';
import { channel, PREFIX, type Topic } from './protocol.js';

const RETRY_MS = 250;
/** The longest that Redis may hold up someone who is leaving. */
const FAREWELL_MS = 1000;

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

/** Connections to Redis, until one of them fails. */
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

export interface LinkUser {
  readonly hears: ReadonlyMap<Topic, (text: string) => void>;
  onLink(link: Link): void;
  /** Also after an attempt that gave no link. */
  onLoss(): void;
  /** Once for each time that Redis is away. */
  onWait(message: string): void;
}

/** Makes one link after another until the signal. It rejects if Redis refuses the login. */
export async function stayLinked(peers: Peers, address: Address, user: LinkUser, signal: AbortSignal): Promise<void> {
  let hasTold = false;
  while (!signal.aborted) {
    const { cause, wasUp } = await holdLink(peers, address, user, signal);
    user.onLoss();
    if (signal.aborted) return;
    const reason = reasonOf(cause, address);
    if (cause instanceof Error && REFUSAL.test(cause.message)) {
      throw new Error(`Redis at ${address.shown} refused the login; check the user, password and database: ${reason}`);
    }
    if (wasUp || !hasTold) user.onWait(`waiting for Redis at ${address.shown}: ${reason}`);
    hasTold = true;
    await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
  }
}

function holdLink(
  { Redis }: Peers,
  address: Address,
  user: LinkUser,
  signal: AbortSignal,
): Promise<{ cause: unknown; wasUp: boolean }> {
  const clients = [0, 1].map(() => new Redis({ ...address.login, ...CLIENT }));
  const [redis, listener] = clients;
  const hears = new Map([...user.hears].map(([topic, hear]) => [channel(address, topic), hear]));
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
      await listener.subscribe(...hears.keys());
      if (state === 'dropped') return;
      state = 'up';
      user.onLink({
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
    listener.on('message', (name, text) => hears.get(name)?.(text));
    connect().catch(drop);
  });
}

/** Last words, which may fail or be cut short: what they leave undone is mended by the others. */
export async function briefly(farewell: Promise<unknown>): Promise<void> {
  const done = new AbortController();
  await Promise.race([farewell, sleep(FAREWELL_MS, undefined, { signal: done.signal })]).catch(() => undefined);
  done.abort();
}
