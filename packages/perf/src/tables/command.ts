import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { dataPath } from '../data.js';
import { atLeast, type Line, seeds } from '../table.js';

const BIN = fileURLToPath(new URL('../../../beeyard/bin.js', import.meta.url));
const BERLIN52_OPTIMUM = 7542;

/** The built command, as a user runs it. */
export async function* command(): AsyncGenerator<Line> {
  const optimal = seeds(10).filter((seed) => {
    const args = [BIN, 'solve', dataPath('tsplib', 'berlin52.tsp'), '--seconds=2', `--seed=${seed}`, '--json'];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })).fitness === BERLIN52_OPTIMUM;
  }).length;
  yield {
    what: 'solve berlin52.tsp --seconds 2',
    measured: `optimal for ${optimal} seeds of 10`,
    goal: atLeast(optimal, 10),
  };
}
