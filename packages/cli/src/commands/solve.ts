import { basename } from 'node:path';
import type { Command } from 'commander';
import { execute } from '../execute.js';
import { encodingOption, type RunFlags, searchCommand, toNumber } from '../flags.js';
import { answerRows, MEASURES } from '../solve/answer.js';
import { contextOf } from '../solve/context.js';
import { type InputFlags, readInitial, readInstance } from '../solve/input.js';
import { prepareOut } from '../solve/out-file.js';
import { pictureOf } from '../solve/picture.js';

interface SolveFlags extends RunFlags, InputFlags {
  readonly out?: string;
  readonly initial?: string;
}

const EXAMPLES = `$ beeyard solve berlin52.tsp --seconds 2 --out best.tour
$ beeyard solve stops.csv --open --start Depot --out route.csv
$ beeyard solve nug30.dat --initial nug30.sln
$ beeyard solve tai20_5.txt --instance 3
$ beeyard solve items.csv --capacity 15`;

export function solveCommand(): Command {
  return searchCommand('solve', 'solve a tour, assignment, flow shop or knapsack problem from a file', EXAMPLES)
    .argument('<file>', 'TSPLIB, QAPLIB, flow shop, knapsack or CSV; plain or gzipped')
    .option('--problem <kind>', 'tsp, qap, flowshop or knapsack (default: what the file shows)', (kind) =>
      kind.toLowerCase(),
    )
    .option('--instance <n>', 'which instance of a file with several, from 1 (default: 1)', toNumber)
    .option('--out <file>', 'save the answer as .tour, .sln or .csv')
    .option('--initial <file>', 'start from a saved answer')
    .option('--open', 'tours: do not return to the first city')
    .option('--start <city>', 'tours: the first city, by name or by number from 1')
    .option('--end <city>', 'tours: the last city; implies --open')
    .option('--capacity <weight>', 'CSV of items: the most that they may weigh together', toNumber)
    .option('--decimal <mark>', 'CSV: point or comma, where numbers such as 1,250 do not show it')
    .addOption(encodingOption())
    .action(solve);
}

async function solve(file: string, flags: SolveFlags): Promise<void> {
  const { instance, which } = await readInstance(file, flags);
  const save = flags.out === undefined ? undefined : await prepareOut(flags.out, file, instance, flags.checkpoint);
  const source = (instance.kind === 'tsp' && instance.problem.name) || file;
  const title = which ? `${source}, ${which}` : source;
  const { names } = instance;
  await execute<number[]>(flags, {
    order: { command: 'solve', instance },
    async prepare() {
      const context = contextOf(instance);
      const initial =
        flags.initial === undefined ? [] : [await readInitial(flags.initial, instance, context, flags.encoding)];
      return { context, runOptions: { initial } };
    },
    present: (result) => ({ ...result, ...(names && { names: result.solution.map((index) => names[index]) }) }),
    describe: (result) => answerRows(instance, title, result),
    title: title.replace(file, () => basename(file)),
    measure: MEASURES[instance.kind] + (instance.kind === 'tsp' && instance.problem.metric === 'earth' ? ' (km)' : ''),
    picture: ({ solution }) => pictureOf(instance, solution),
    save,
  });
}
