import type { TestProjectConfiguration } from 'vitest/config';

/** The module that starts and ends these files' Redis servers must be loaded afresh for each. */
const WITH_REDIS = ['packages/cluster/test/*.test.ts', 'packages/beeyard/test/features.test.ts'];

const projects: TestProjectConfiguration[] = [
  { extends: true, test: { name: 'redis', include: WITH_REDIS } },
  // The other files share their modules, which are then compiled only once for each worker.
  {
    extends: true,
    test: { name: 'plain', include: ['packages/*/test/*.test.ts'], exclude: WITH_REDIS, isolate: false },
  },
];

export default projects;
