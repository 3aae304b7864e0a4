import { assertContext, type Context, FileError, messageOf, optimize } from '@beeyard/core';
import { checkContext } from '@beeyard/spaces';
import type { Command } from 'commander';
import { printCheck } from '../check-report.js';
import { execute } from '../execute.js';
import { type RunFlags, searchCommand } from '../flags.js';
import { UserModule } from '../user-module.js';

const EXAMPLE = `// ones.js
export default {
  make: (rng) => Array.from({ length: 40 }, () => rng.int(2)),
  evaluateFitness: (bits) => bits.filter(Boolean).length,
  explore: (field, index, rng) => field[index].solution.with(rng.int(40), rng.int(2)),
};

$ beeyard run ones.js --check
$ beeyard run ones.js --target 40`;

export function runCommand(): Command {
  return searchCommand('run', 'search a space of your own', EXAMPLE)
    .argument('<module>', 'a .js or .ts file whose default export is a Context, or a function that returns one')
    .option('--check', 'look for faults in the context, instead of searching')
    .action(async (file: string, flags: RunFlags & { readonly check?: boolean }) => {
      const module = await UserModule.find(file);
      const context = await contextOf(module);
      if (flags.check) return printCheck(await checkContext(context, { seed: flags.seed }), flags.json);
      await execute(flags, async (options) => {
        const result = await optimize(context, options).catch(module.locate);
        return { ...result, solution: context.encoding?.encode(result.solution) ?? result.solution };
      });
    });
}

async function contextOf(module: UserModule): Promise<Context<unknown>> {
  const { default: exported } = await module.exports();
  try {
    const context: unknown = typeof exported === 'function' ? await exported() : exported;
    assertContext(context);
    return context;
  } catch (error) {
    throw new FileError(module.file, undefined, `its default export gives no Context: ${messageOf(error)}`);
  }
}
