import { optimize } from '@beeyard/core';
import { parseTsplib, tourContext } from '@beeyard/discrete';
import type { Command } from 'commander';
import { execute } from '../execute.js';
import { type RunFlags, searchCommand } from '../flags.js';
import { counted, printable } from '../output.js';
import { readText } from '../read-text.js';

export function solveCommand(): Command {
  return searchCommand('solve', 'find a short tour for a TSPLIB file', '$ beeyard solve berlin52.tsp --seconds 2')
    .argument('<file>', 'a .tsp or .atsp file, plain or gzipped')
    .action(async (file: string, flags: RunFlags) => {
      const problem = parseTsplib(await readText(file), file);
      await execute<number[]>(
        flags,
        (options) => optimize(tourContext(problem), options),
        ({ fitness, solution }) => [
          ['Problem', `${printable(problem.name ?? file)}, ${counted(solution.length, 'city', 'cities')}`],
          ['Tour', solution.map((city) => city + 1).join(' ')],
          ['Length', String(fitness)],
        ],
      );
    });
}
