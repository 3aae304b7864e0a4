import { boolean, choice, integer, real } from 'beeyard';
import { task } from '../task.js';

const CODECS = { none: { size: 1, work: 0 }, quick: { size: 0.55, work: 0.3 }, tight: { size: 0.3, work: 1.6 } };
const MEMORY_MB = 4096;

/** A queueing model of a server's latency. It fails when memory runs out, and three of its twelve settings do nothing. */
export const server = task(
  {
    threads: integer(1, 256, { log: true }),
    cacheMb: integer(8, 8192, { log: true }),
    bufferKb: integer(4, 4096, { log: true }),
    batch: integer(1, 512, { log: true }),
    flushMs: real(0.1, 1000, { log: true }),
    prefetch: real(0, 1, { step: 0.05 }),
    codec: choice(['none', 'quick', 'tight']),
    eviction: choice(['oldest', 'rarest', 'random']),
    pinned: boolean(),
    backlog: integer(16, 4096, { log: true }),
    idleSeconds: real(1, 600),
    banner: boolean(),
  },
  ({ threads, cacheMb, bufferKb, batch, flushMs, prefetch, codec, eviction, pinned }) => {
    if (cacheMb + threads * (8 + bufferKb / 16) > MEMORY_MB) return NaN;
    const { size, work } = CODECS[codec];
    const held = ((cacheMb / size) * { oldest: 0.8, rarest: 1, random: 0.6 }[eviction]) / (1 + 2 * prefetch ** 2);
    const misses = (1 - 0.6 * prefetch) / (1 + held / 300) ** 0.7;
    const disk = 12 * misses * (size + 32 / bufferKb + bufferKb / 1024);
    const gathered = Math.min(batch, 1 + 2 * flushMs);
    const processor = (1 + work + 4 / gathered) * (pinned && threads <= 16 ? 0.85 : 1) * (1 + (threads / 80) ** 2);
    const load = Math.max((2 * (disk + processor)) / threads, (2 * processor) / 8);
    const waiting = load < 0.95 ? 1 / (1 - load ** 2) : 11 * load;
    return (disk + processor) * waiting + Math.min(flushMs, batch / 2) / 4;
  },
);
