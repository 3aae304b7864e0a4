import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const PACKAGES = new URL('../../', import.meta.url);
const LIBRARY = ['core', 'spaces', 'continuous', 'tuning', 'discrete', 'protein', 'benchmarks', 'lab', 'report'];

/** What each package may import of the others. Those in LIBRARY also run in a browser. */
const MAY_IMPORT = {
  core: [],
  continuous: ['core'],
  spaces: ['core'],
  discrete: ['core', 'spaces'],
  tuning: ['core', 'spaces'],
  protein: ['core', 'spaces'],
  benchmarks: ['core'],
  lab: ['core', 'spaces', 'continuous', 'tuning', 'discrete', 'protein', 'benchmarks'],
  report: ['core'],
  node: ['core'],
  cluster: ['core', 'node'],
  cli: [...LIBRARY, 'node', 'cluster'],
  beeyard: [...LIBRARY, 'node', 'cluster', 'cli'],
  examples: ['beeyard'],
  perf: ['beeyard'],
};

test.each(readdirSync(PACKAGES).filter((name) => existsSync(new URL(`${name}/src`, PACKAGES))))(
  '%s keeps to its layer',
  (name) => {
    const source = new URL(`${name}/src/`, PACKAGES);
    for (const file of readdirSync(source, { recursive: true }).filter((path) => path.endsWith('.ts'))) {
      const url = new URL(file, source);
      for (const [, target] of readFileSync(url, 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)) {
        const other = target.match(/^@beeyard\/(.+)|^(beeyard)\b/);
        if (other) expect(MAY_IMPORT[name], `${file} imports ${target}`).toContain(other[1] ?? other[2]);
        if (target.startsWith('.')) expect(new URL(target, url).href).toContain(source.href);
        if (LIBRARY.includes(name)) expect(target, file).not.toMatch(/^node:/);
      }
    }
  },
);
