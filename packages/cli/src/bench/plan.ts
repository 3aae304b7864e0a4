import { OptionError, show } from '@beeyard/core';
import {
  BUILT_IN,
  createExperiment,
  type Design,
  type Experiment,
  type Method,
  type Problem,
  under,
  usualMethods,
} from '@beeyard/lab';
import * as z from 'zod';
import { WrongExport } from '../recipes.js';
import { type ProblemEntry, problemsOf } from './problems.js';

const USUAL_PROBLEMS = ['sphere', 'easom', 'rastrigin'].map((name) => ({ function: name, common: {} }));
const USUAL_DIMENSIONS = 10;
const INSTANCE_SECONDS = 1;

/** An experiment as plain data. With the user's module, it is all that a worker needs. The lab checks the methods. */
export interface Plan extends Pick<Design, 'seeds' | 'maxEvaluations' | 'maxSeconds' | 'onError'> {
  readonly problems: readonly ProblemEntry[];
  readonly methods?: readonly Method<unknown>[];
  /** The names that `--methods` picks. */
  readonly only?: readonly string[];
  readonly dimensions?: number;
}

/** Where an entry of a design came from: a path in the plan, a flag, or a path in the module. */
type Origin = { readonly option: string; readonly isOwn?: true };

export interface Draft extends Design<unknown> {
  readonly methods: readonly Method<unknown>[];
}

export function experimentOf(plan: Plan, exports: object | undefined): Experiment {
  const { design, blame } = draftOf(plan, exports);
  try {
    return createExperiment<unknown>(design);
  } catch (error) {
    throw blame(error);
  }
}

/** `blame` turns the lab's refusal of the design into one of the plan, of a flag or of the module. */
export function draftOf(plan: Plan, exports: object | undefined): { design: Draft; blame(error: unknown): unknown } {
  const { problems: listed, methods: _, only, dimensions = USUAL_DIMENSIONS, ...rest } = plan;
  const own = ownLists(exports);
  const entries = listed.length + own.problems.length > 0 ? listed : USUAL_PROBLEMS;
  const problems = [
    ...entries.flatMap((entry, at) =>
      under(`problems[${at}]`, () => problemsOf(entry, dimensions)).map((item) => ({
        item,
        option: `problems[${at}]`,
      })),
    ),
    ...own.problems.map((item, at) => ({ item, option: `problems[${at}]`, isOwn: true as const })),
  ];
  const usual = usualMethods(problems.map(({ item }) => item));
  const offered = [
    ...(plan.methods ?? usual).map((item, at) => ({ item, option: `methods[${at}]` })),
    ...own.methods.map((item, at) => ({ item, option: `methods[${at}]`, isOwn: true as const })),
  ];
  const methods = only?.map((name) => picked(name, offered)) ?? offered;
  const isTimed = rest.maxEvaluations === undefined && listed.some((entry) => 'instance' in entry);
  const design = {
    ...rest,
    ...(isTimed && { maxSeconds: rest.maxSeconds ?? INSTANCE_SECONDS }),
    problems: problems.map(({ item }) => item),
    methods: methods.map(({ item }) => item),
  };

  function blame(error: unknown): unknown {
    const [, list, index, member] =
      (error instanceof OptionError && /^(problems|methods)\[(\d+)\](.*)/.exec(error.option)) || [];
    if (!list || !(error instanceof OptionError)) return error;
    const { option, isOwn }: Origin = (list === 'problems' ? problems : methods)[Number(index)];
    if (isOwn) return new WrongExport(`${option}${member} ${error.problem}`);
    return new OptionError(option.startsWith('--') ? option : option + member, error.problem);
  }
  return { design, blame };
}

function picked(
  name: string,
  offered: readonly ({ item: Method<unknown> } & Origin)[],
): { item: Method<unknown> } & Origin {
  const nameOf = (method: Method<unknown>): unknown => (typeof method === 'string' ? method : method?.name);
  const builtIn = BUILT_IN.find((word) => word === name.toLowerCase());
  const found =
    offered.find(({ item }) => typeof item !== 'string' && nameOf(item) === name) ??
    (builtIn && { item: builtIn, option: '--methods' });
  if (found) return found;
  const names = new Set([...BUILT_IN, ...offered.map(({ item }) => nameOf(item)).filter(Boolean)]);
  throw new OptionError('--methods', `must be some of ${[...names].join(', ')}, got ${show(name)}`);
}

function ownLists(exports: object | undefined): { problems: Problem<unknown>[]; methods: Method<unknown>[] } {
  const schema = z.object({
    problems: z.array(z.custom<Problem<unknown>>()).default([]),
    methods: z.array(z.custom<Method<unknown>>()).default([]),
  });
  // CommonJS has its exports on the default.
  const lists = schema.safeParse({ ...Object(exports).default, ...exports }).data;
  if (lists && (!exports || lists.problems.length + lists.methods.length > 0)) return lists;
  throw new WrongExport('it must export a list named problems, or one named methods, or both');
}
