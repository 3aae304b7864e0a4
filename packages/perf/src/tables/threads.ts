import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import type { Line } from '../table.js';

const MEASUREMENTS = ['1ms', '50us', '5us', 'islands', 'checkpoints', 'costs'];

/** What threads gain, and what they and checkpoints cost. `only` may name some of the measurements. */
export async function* threads(only: readonly string[]): AsyncGenerator<Line> {
  const unknown = only.find((name) => !MEASUREMENTS.includes(name));
  if (unknown) throw new Error(`There is no measurement "${unknown}". Choose from: ${MEASUREMENTS.join(', ')}.`);

  // Plain JavaScript in a process of its own: threads would inherit this one's TypeScript loader, and start slowly.
  const outdir = fileURLToPath(new URL('../../node_modules/.cache/threads/', import.meta.url));
  const entryPoints = [fileURLToPath(new URL('../threads/*.ts', import.meta.url))];
  const outExtension = { '.js': '.mjs' };
  await build({
    entryPoints,
    outdir,
    outExtension,
    bundle: true,
    platform: 'node',
    format: 'esm',
    external: ['beeyard'],
  });
  for (const name of only.length > 0 ? only : MEASUREMENTS) {
    yield* JSON.parse(execFileSync(process.execPath, [join(outdir, 'measure.mjs'), name], { encoding: 'utf8' }));
  }
}
