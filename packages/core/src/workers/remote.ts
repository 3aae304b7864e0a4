import type { Context } from '../context.js';
import { OptionError } from '../errors.js';
import type { Scorer } from '../run/calls.js';
import type { RunOptions } from '../run/run-options.js';
import type { Shift } from './crew.js';
import { type Evaluator, opening, type Session } from './evaluator.js';

/** Where a run's calls go, if they leave this thread. */
export interface Remote<Solution> {
  /** The option or member that asked for it. */
  readonly option: 'recipe' | 'evaluator' | 'objective';
  readonly evaluator: Pick<Evaluator, 'identity' | 'endsCalls'>;
  open(): Promise<Connection<Solution>>;
}

/** Workers that are open for one advance. */
export interface Connection<Solution> {
  readonly scorer: Scorer<Solution>;
  /** Where islands can be sent, if anywhere. */
  readonly shift?: Shift | undefined;
  close(): Promise<void>;
}

export function remoteOf<Solution>(
  context: Context<Solution>,
  { recipe, evaluator, timeoutSeconds }: RunOptions<Solution>,
): Remote<Solution> | undefined {
  const own = opening<Solution>(context.evaluateFitness).evaluator ?? context.evaluator;
  if ([recipe, evaluator, own].filter(Boolean).length > 1) {
    const problem = 'cannot be joined with another place for the same evaluations';
    throw new OptionError(recipe ? 'recipe' : 'evaluator', problem);
  }
  if (recipe) {
    const open = async (): Promise<Connection<Solution>> => {
      const session = await recipe.open('recipe', timeoutSeconds);
      return { ...session, scorer: recipeScorer(context, session) };
    };
    return { option: 'recipe', evaluator: recipe, open };
  }
  const objective = evaluator ?? own;
  if (!objective) return undefined;
  const open = async (): Promise<Connection<Solution>> => {
    const { close } = await objective.open('objective', timeoutSeconds);
    return { scorer: evaluator ? { evaluateFitness: evaluator } : context, close };
  };
  return { option: evaluator ? 'evaluator' : 'objective', evaluator: objective, open };
}

/** The workers have the same context, so they are asked just what it would be. */
function recipeScorer<Solution>({ encoding, evaluateAgainst }: Context<Solution>, session: Session): Scorer<Solution> {
  const call = (solution: Solution, seed?: number, toBeat?: number): Promise<unknown> =>
    session.call({ solution: encoding ? encoding.encode(solution) : solution, seed, toBeat });
  return {
    evaluateFitness: call,
    ...(evaluateAgainst && { evaluateAgainst: (solution, toBeat, seed) => call(solution, seed, toBeat) }),
  };
}
