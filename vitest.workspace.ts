import { readdirSync } from 'node:fs';
import type { TestProjectConfiguration } from 'vitest/config';

const projects: TestProjectConfiguration[] = readdirSync(new URL('packages', import.meta.url)).map((name) => ({
  extends: true,
  test: { name, include: [`packages/${name}/test/**/*.test.ts`] },
}));

export default projects;
