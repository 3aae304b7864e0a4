import type { Context } from '../context.js';
import { OptionError } from '../errors.js';
import type { Scorer } from '../run/calls.js';
import type { RunOptions } from '../run/run-options.js';
import type { Role } from './crew.js';
import { type Evaluator, opening, type Session } from './evaluator.js';

/** Where a run's calls go, if they leave this thread. */
export interface Outsourcing<Solution> {
  /** The option or member that asked for it. */
  readonly option: 'recipe' | 'evaluator' | 'objective';
  readonly identity: string | undefined;
  readonly endsCalls: boolean;
  open(
    timeoutSeconds: number | undefined,
  ): Promise<{ session: Pick<Session, 'shift' | 'close'>; scorer: Scorer<Solution> }>;
}

export function outsourcingOf<Solution>(
  context: Context<Solution>,
  { recipe, evaluator }: RunOptions<Solution>,
): Outsourcing<Solution> | undefined {
  const own = opening<Solution>(context.evaluateFitness).evaluator ?? context.evaluator;
  if ([recipe, evaluator, own].filter(Boolean).length > 1) {
    throw new OptionError(
      recipe ? 'recipe' : 'evaluator',
      'cannot be joined with another place for the same evaluations',
    );
  }
  if (recipe) return via('recipe', recipe, 'recipe', (session) => recipeScorer(context, session));
  if (evaluator) return via('evaluator', evaluator, 'objective', () => ({ evaluateFitness: evaluator }));
  return own && via('objective', own, 'objective', () => context);
}

function via<Solution, Sent>(
  option: Outsourcing<Solution>['option'],
  evaluator: Evaluator<Sent>,
  role: Role,
  scorerOf: (session: Session<Sent>) => Scorer<Solution>,
): Outsourcing<Solution> {
  const { identity, endsCalls } = evaluator;
  const open: Outsourcing<Solution>['open'] = async (timeoutSeconds) => {
    const session = await evaluator.open(role, timeoutSeconds);
    return { session, scorer: scorerOf(session) };
  };
  return { option, identity, endsCalls, open };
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
