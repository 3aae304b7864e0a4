import type { TestProjectConfiguration } from 'vitest/config';

/** The module that starts and ends these files' Redis servers must be loaded afresh for each. */
const WITH_REDIS = ['packages/cluster/test/*.test.ts', 'packages/beeyard/test/features.test.ts'];

const projects: TestProjectConfiguration[] = [
  // Projects start in the order of their names, and these two files are long.
  { extends: true, test: { name: 'cluster', include: WITH_REDIS } },
  // The other files share their modules, which are then compiled only once for each worker.
  {
    extends: true,
    test: { name: 'plain', include: ['packages/*/test/*.test.ts'], exclude: WITH_REDIS, isolate: false },
  },
];

export default projects;
