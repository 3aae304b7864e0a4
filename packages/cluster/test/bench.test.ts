import { expect, test } from 'vitest';
import { beeyard, createRedis, hasRedis } from './yard.js';

test.skipIf(!hasRedis)('an experiment gives the same runs on a cluster (needs redis-server)', async () => {
  const redis = await (await createRedis()).start();
  beeyard(`worker --redis ${redis.url()} --workers 1`);
  const line = 'bench easom quarticNoise --dimensions 2 --evaluations 200 --runs 2 --json';
  const commands = [beeyard(line), beeyard(`${line} --redis ${redis.url()}`)];
  expect(await Promise.all(commands.map(({ ended }) => ended))).toEqual([0, 0]);
  const [here, there] = commands.map(({ stdout }) => JSON.parse(stdout).runs.map(({ seconds: _, ...run }) => run));
  expect([there.length, there]).toEqual([16, here]);
});
