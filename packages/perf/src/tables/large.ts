import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { pick } from '../problems/pick.js';
import { atMost, type Line } from '../table.js';

const DIMENSIONS = 1000;
const EVALUATIONS = 2000 * DIMENSIONS;
const TARGET = 1e-8;
const PROBLEMS = [
  { name: 'shifted sphere', condition: 1 },
  { name: 'shifted ellipsoid of condition 1e6', condition: 1e6 },
];

/** 'auto' in 1,000 dimensions. Words pick problems by name. */
export async function* large(only: readonly string[]): AsyncGenerator<Line> {
  // Plain JavaScript in a process of its own, so that no TypeScript loader counts towards the memory.
  const { code } = transformSync(readFileSync(new URL('../solve-large.ts', import.meta.url), 'utf8'), { loader: 'ts' });
  const options = { cwd: new URL('.', import.meta.url), encoding: 'utf8' } as const;
  for (const { name, condition } of pick(PROBLEMS, only)) {
    const args = ['--input-type=module', '--eval', code, DIMENSIONS, condition, EVALUATIONS, TARGET].map(String);
    const [value, evaluations, seconds, megabytes] = execFileSync(process.execPath, args, options)
      .split(' ')
      .map(Number);
    yield {
      what: `${name}, ${DIMENSIONS} dimensions`,
      measured: `${value.toExponential(1)} after ${(evaluations / DIMENSIONS).toFixed(0)} evaluations a dimension, ${seconds.toFixed(1)} s`,
      goal: atMost(value, TARGET),
    };
    yield { what: 'its peak memory', measured: `${megabytes.toFixed(0)} MB`, goal: atMost(megabytes, 200, ' MB') };
  }
}
