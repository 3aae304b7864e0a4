import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';

const BIN = fileURLToPath(new URL('../../beeyard/bin.js', import.meta.url));
const cwd = fileURLToPath(new URL('../src/programs', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'beeyard-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const run = async (program, ...args) => (await promisify(execFile)(program, args, { cwd })).stdout;
const beeyard = async (line, ...command) =>
  JSON.parse(await run(process.execPath, BIN, ...line.split(' '), '--seed', '1', '--json', '--', ...command));

test('the C program leads minimize to the least of Rosenbrock', async () => {
  const program = join(scratch, 'rosenbrock');
  await run('cc', '-Wall', '-Wextra', '-Werror', '-O2', '-o', program, 'rosenbrock.c');
  const best = await beeyard('minimize --bounds -5:5 --dimensions 4 --target 1e-8 --workers 2 --stay-alive', program);
  expect(best).toMatchObject({ stoppedBy: 'target', failures: 0 });
  for (const x of best.solution) expect(x).toBeCloseTo(1, 2);
  expect(Number(await run('sh', '-c', best.command))).toBe(best.fitness);
});

test('the Python program is tuned to a median, and scores alike in both of its modes', async () => {
  const tune = (flags, ...args) => beeyard(`tune smooth.yaml --metric error ${flags}`, 'python3', 'smooth.py', ...args);
  const best = await tune('--evaluations 40 --stay-alive');
  expect(best).toMatchObject({ solution: { median: true }, failures: 0 });
  expect(best.fitness).toBeLessThan(0.38);
  const { trials } = await tune('--evaluations 3', '{width}', '{neighbours}', '{kernel}', '{median}');
  expect(trials).toEqual(best.trials.slice(0, 3));
});
