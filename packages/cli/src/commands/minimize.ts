import { type Bounds, MOST_DIMENSIONS, withNames } from '@beeyard/continuous';
import { OptionError, type Result } from '@beeyard/core';
import { type Command, InvalidArgumentError } from 'commander';
import { execute } from '../execute.js';
import { type RunFlags, searchCommand, toNumber } from '../flags.js';
import { plainRows, type Row } from '../output.js';
import { type BoxFlags, minimizeSearch } from '../recipes.js';
import { UserModule } from '../user-module.js';

interface MinimizeFlags extends RunFlags, BoxFlags {
  readonly dimensions?: number;
}

const EXAMPLE = `// cost.js
export default ([x, y]) => (x - 1) ** 2 + (y + 2) ** 2;
export const constraints = [([x, y]) => x - y - 2]; // optional; each is met when at most 0

$ beeyard minimize cost.js --bounds -5:5 --dimensions 2`;

export function minimizeCommand(): Command {
  return searchCommand('minimize', 'minimize a function of a list of numbers', EXAMPLE)
    .argument(
      '<module>',
      'a .js or .ts file that exports the function as default, and may export constraints, equalities, gradient and repair',
    )
    .requiredOption('--bounds <low:high,...>', 'one range for every dimension, or one for each', toBounds)
    .option('--dimensions <n>', 'how many numbers (default: one for each range)', toNumber)
    .option('--method <name>', 'auto (the default), abc or pso')
    .option('--names <a,b,...>', 'a name for each dimension', toWords)
    .option(
      '--integers [which]',
      'dimensions that take whole numbers, by name or index from 0 (default: all)',
      toDimensions,
    )
    .option('--unbounded [which]', 'dimensions that may leave their range (default: all)', toDimensions)
    .option('--start-bounds <low:high,...>', 'where to draw random starts', toBounds)
    .option('--guess <x,y,...>', 'a point to start from', (text) => toWords(text).map(toNumber))
    .option('--tolerance <value>', 'how near 0 an equality must be (default: 1e-6)', toNumber)
    .option('--feasible-only', 'never call the function where a constraint is broken')
    .action(minimizeModule);
}

async function minimizeModule(file: string, flags: MinimizeFlags): Promise<void> {
  const { method, names, integers, unbounded, guess, tolerance, feasibleOnly, dimensions } = flags;
  const count = dimensions ?? (flags.bounds.length > 1 ? flags.bounds : (names ?? guess ?? flags.bounds)).length;
  const bounds = spread('--bounds', flags.bounds, count);
  const startBounds = flags.startBounds && spread('--start-bounds', flags.startBounds, count);
  const box = { bounds, startBounds, method, names, integers, unbounded, guess, tolerance, feasibleOnly };
  const module = await UserModule.find(file);
  const exports = await module.exports();
  await execute<number[]>(flags, {
    order: { command: 'minimize', flags: box },
    module,
    prepare: () => minimizeSearch(box, exports),
    present: (result) => withNames(result, names),
    describe: (result) => (names ? namedRows(result, names) : plainRows(result)),
  });
}

function namedRows({ fitness, solution }: Result<number[]>, names: readonly string[]): Row[] {
  return [
    ['Fitness', String(fitness)],
    ['Solution', names.map((name, index) => `${name} = ${solution[index]}`).join('\n')],
  ];
}

function toWords(text: string): string[] {
  return text.split(',').map((word) => word.trim());
}

function toDimensions(text: string): (number | string)[] {
  return toWords(text).map((word) => (/^\d+$/.test(word) ? Number(word) : word));
}

function toBounds(text: string): Bounds {
  const ranges = text.split(',').map((range) => range.split(':'));
  if (ranges.some((ends) => ends.length !== 2))
    throw new InvalidArgumentError('Write low:high, as in -5:5 or 0:1,-2.5:2.5.');
  return ranges.map((ends) => ends.map(toNumber));
}

function spread(flag: string, ranges: Bounds, dimensions: number): Bounds {
  if (!Number.isInteger(dimensions) || dimensions < 1 || dimensions > MOST_DIMENSIONS) {
    throw new OptionError('--dimensions', `must be a whole number from 1 to ${MOST_DIMENSIONS}, got ${dimensions}`);
  }
  if (ranges.length === 1) return Array.from({ length: dimensions }, () => ranges[0]);
  if (ranges.length === dimensions) return ranges;
  throw new OptionError(flag, `must have one range or ${dimensions}, one for each dimension, got ${ranges.length}`);
}
