import { readdirSync } from 'node:fs';
import type { TestProjectConfiguration } from 'vitest/config';

const projects: TestProjectConfiguration[] = readdirSync(new URL('packages', import.meta.url)).map((name) => ({
  extends: true,
  // A package's files share their modules, which are then compiled only once. The cluster's each need a yard of their own.
  test: { name, include: [`packages/${name}/test/**/*.test.ts`], isolate: name === 'cluster' },
}));

export default projects;
