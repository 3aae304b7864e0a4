import { basename, dirname, isAbsolute, join } from 'node:path';
import { OptionError, oneOf, parseOptions, show, wholeNumber } from '@beeyard/core';
import { type Method, seedsSchema, under } from '@beeyard/lab';
import * as z from 'zod';
import type { ConfigFile } from '../config-file.js';
import { type InputFlags, readInstance } from '../solve/input.js';
import type { Plan } from './plan.js';
import type { ProblemEntry } from './problems.js';

const MOST_ENTRIES = 1000;

const text = z.string().min(1).describe('a text');
const number = z.number().describe('a finite number').optional();
const size = z.number().min(0).describe('a number of at least 0').optional();
const trueOrSeed = z
  .union([z.boolean(), wholeNumber(0, 2 ** 32)])
  .describe('true, false or a seed')
  .optional();
const budget = { evaluations: wholeNumber(1).optional(), seconds: number };
const common = {
  name: z
    .union([text, z.number().transform(String)])
    .describe('a text')
    .optional(),
  weight: number,
  ...budget,
};
const numbers = z.custom<number[]>().optional();

function listOf<Item>(example: string) {
  return z
    .array(z.custom<Item>())
    .min(1)
    .max(MOST_ENTRIES)
    .describe(`a list of 1 to 1,000 entries, such as ${example}`)
    .optional();
}

/** What a file of settings says, with the other files that it names. Their paths start at its folder. */
export async function readExperiment(
  config: ConfigFile,
  file: string,
): Promise<{ plan: Plan; module?: string; files: string[] }> {
  if (typeof config.data !== 'object' || config.data === null || Array.isArray(config.data))
    throw config.fault([], 'must have entries such as "problems: [sphere, ackley]" and "methods: [auto, abc]"');
  const shape = {
    problems: listOf<unknown>('[sphere, ackley]'),
    methods: listOf<Method<unknown>>('[auto, abc]'),
    module: text.optional(),
    seeds: seedsSchema().optional(),
    dimensions: wholeNumber(1).optional(),
    onError: oneOf('throw', 'skip').optional(),
    ...budget,
  };
  const {
    problems: listed = [],
    module,
    evaluations,
    seconds,
    ...rest
  } = config.within([], () => parseOptions(shape, config.data));
  const files: string[] = [];
  const beside = (name: string): string => {
    files.push(isAbsolute(name) ? name : join(dirname(file), name));
    return files[files.length - 1];
  };
  const problems: ProblemEntry[] = [];
  for (const [index, given] of listed.entries()) {
    const entry = config.within([], () => under(`problems[${index}]`, () => entryOf(given)));
    if (!('file' in entry)) problems.push(entry);
    else {
      const read = await instanceEntry(beside(entry.file), entry.flags).catch((error: unknown) => {
        if (!(error instanceof OptionError)) throw error;
        const option = error.option.replace(/^--/, '');
        throw config.fault(['problems', index, option], `problems[${index}].${option} ${error.problem}`);
      });
      problems.push({ ...read, common: entry.common });
    }
  }
  return {
    plan: { ...rest, problems, maxEvaluations: evaluations, maxSeconds: seconds },
    module: module && beside(module),
    files,
  };
}

export async function instanceEntry(file: string, flags: InputFlags = {}): Promise<ProblemEntry> {
  const { instance, which } = await readInstance(file, flags);
  return { instance, title: basename(file) + (which ? ` #${flags.instance ?? 1}` : ''), common: {} };
}

export function entryNamed(word: string): ProblemEntry {
  return word.toLowerCase() === 'bbob' ? { suite: {}, common: {} } : { function: word, common: {} };
}

type FileEntry = Pick<ProblemEntry, 'common'> & { readonly file: string; readonly flags: InputFlags };

function entryOf(given: unknown): ProblemEntry | FileEntry {
  if (typeof given === 'string') return entryNamed(given);
  const has = (key: string): boolean => key in Object(given);
  if (has('suite')) {
    const shape = {
      ...common,
      suite: z
        .string()
        .regex(/^bbob$/i)
        .describe("'bbob'"),
      dimensions: number,
      functions: numbers,
      instances: numbers,
    };
    const { dimensions, functions, instances, suite: _, ...rest } = parseOptions(shape, given);
    return { suite: { dimensions, functions, instances }, common: commonOf(rest) };
  }
  if (has('function')) {
    const shape = {
      ...common,
      function: text,
      dimensions: number,
      shift: trueOrSeed,
      rotate: trueOrSeed,
      noise: size,
      relativeNoise: size,
      target: number,
    };
    const { name, weight, target, evaluations, seconds, ...entry } = parseOptions(shape, given);
    return { ...entry, common: commonOf({ name, weight, target, evaluations, seconds }) };
  }
  if (!has('file'))
    throw new OptionError('', `must be a function's name, or have a function, a suite or a file, got ${show(given)}`);
  const reading = {
    problem: z.custom<InputFlags['problem']>().optional(),
    decimal: z.custom<InputFlags['decimal']>().optional(),
    instance: wholeNumber(1).optional(),
    capacity: number,
    encoding: text.optional(),
  };
  const { file, problem, decimal, instance, capacity, encoding, ...rest } = parseOptions(
    { ...common, ...reading, file: text, optimum: number, target: number },
    given,
  );
  return { file, flags: { problem, decimal, instance, capacity, encoding }, common: commonOf(rest) };
}

/** What is not given must not undo the problem's own. */
function commonOf({
  evaluations,
  seconds,
  ...rest
}: ProblemEntry['common'] & { evaluations?: number; seconds?: number }): ProblemEntry['common'] {
  const all = { ...rest, maxEvaluations: evaluations, maxSeconds: seconds };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}
