import {
  type Bounds,
  type MinimizeOptions,
  MOST_DIMENSIONS,
  minimize,
  type VectorObjective,
} from '@beeyard/continuous';
import { FileError, OptionError, show } from '@beeyard/core';
import { type Command, InvalidArgumentError } from 'commander';
import { execute } from '../execute.js';
import { type RunFlags, searchCommand, toNumber } from '../flags.js';
import { UserModule } from '../user-module.js';

interface MinimizeFlags extends RunFlags, Pick<MinimizeOptions, 'bounds' | 'method'> {
  readonly dimensions?: number;
}

const EXAMPLE = `// cost.js
export default ([x, y]) => (x - 1) ** 2 + (y + 2) ** 2;

$ beeyard minimize cost.js --bounds -5:5 --dimensions 2`;

export function minimizeCommand(): Command {
  return searchCommand('minimize', 'minimize a function of a list of numbers', EXAMPLE)
    .argument('<module>', 'a .js or .ts file whose default export is the function')
    .requiredOption('--bounds <low:high,...>', 'one range for every dimension, or one for each', toBounds)
    .option('--dimensions <n>', 'how many numbers (default: one for each range)', toNumber)
    .option('--method <name>', 'auto (the default) or abc')
    .action(async (file: string, flags: MinimizeFlags) => {
      const bounds = spread(flags.bounds, flags.dimensions);
      const module = await UserModule.find(file);
      const objective = await module.defaultExport();
      if (!isObjective(objective)) {
        throw new FileError(file, undefined, `its default export must be a function, and is ${show(objective)}`);
      }
      await execute<number[]>(flags, (options) =>
        minimize(objective, { ...options, bounds, method: flags.method }).catch(module.locate),
      );
    });
}

/** What it returns is checked at every call. */
function isObjective(value: unknown): value is VectorObjective {
  return typeof value === 'function';
}

function toBounds(text: string): Bounds {
  const ranges = text.split(',').map((range) => range.split(':'));
  if (ranges.some((ends) => ends.length !== 2))
    throw new InvalidArgumentError('Write low:high, as in -5:5 or 0:1,-2.5:2.5.');
  return ranges.map((ends) => ends.map(toNumber));
}

function spread(ranges: Bounds, dimensions = ranges.length): Bounds {
  if (!Number.isInteger(dimensions) || dimensions < 1 || dimensions > MOST_DIMENSIONS) {
    throw new OptionError('--dimensions', `must be a whole number from 1 to ${MOST_DIMENSIONS}, got ${dimensions}`);
  }
  if (ranges.length === 1) return Array.from({ length: dimensions }, () => ranges[0]);
  if (ranges.length === dimensions) return ranges;
  throw new OptionError('--bounds', `must have one range or ${dimensions}, as --dimensions says, got ${ranges.length}`);
}
