/** Writes fixtures/version-1/ anew. Once a release has shipped that version, its files must stay as they are. */
import { mkdirSync, rmSync } from 'node:fs';
import { checkpointFile } from '../../../../dist/node.js';
import { FIXTURES, SEARCHES } from './searches.js';

const folder = new URL('../fixtures/version-1/', import.meta.url);
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
for (const [name, maxEvaluations] of Object.entries(FIXTURES)) {
  await SEARCHES[name]({ maxEvaluations, checkpoint: checkpointFile(new URL(`${name}.json`, folder), { id: name }) });
}
