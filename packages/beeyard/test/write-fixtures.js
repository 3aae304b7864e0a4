/** Takes the snapshots that are missing. One that a release has shipped must stay as it is. */
import { existsSync, writeFileSync } from 'node:fs';
import { createRun } from '../../../dist/index.js';
import { CONTEXTS, fixtureOf, SAVED_AT } from './shipped.js';

for (const [name, build] of Object.entries(CONTEXTS)) {
  if (existsSync(fixtureOf(name))) continue;
  const run = createRun(await build(), { seed: 1 });
  run.advanceSync({ evaluations: SAVED_AT });
  writeFileSync(fixtureOf(name), `${JSON.stringify(run.snapshot())}\n`);
}
