import * as z from 'zod';
import { OptionError } from '../errors.js';
import { asOutcome, type Outcome } from '../outcome.js';
import type { Call, Role, Shift } from './crew.js';

/**
 * An objective whose calls are made elsewhere, many at once. It goes wherever an objective does, and works only while a
 * run has it open. Runs that use it at the same time share its workers.
 */
export interface Evaluator<Solution = unknown> extends Traits {
  (solution: Solution, seed?: number): Promise<Outcome>;
  open(role: Role, timeoutSeconds?: number): Promise<Session<Solution>>;
}

interface Traits {
  /** Tells one module and its data from another. */
  readonly identity?: string | undefined;
  /** Whether it ends a call that runs out of time. If not, the run only stops waiting for it. */
  readonly endsCalls: boolean;
}

export interface Session<Solution = unknown> {
  /** Where islands and whole runs can be sent, if anywhere. */
  readonly shift?: Shift | undefined;
  call(call: Call<Solution>): Promise<unknown>;
  /** Calls that have no answer yet are rejected. */
  close(): Promise<void>;
}

function isEvaluator<Solution>(value: unknown): value is Evaluator<Solution> {
  return typeof value === 'function' && 'open' in value && 'endsCalls' in value;
}

export function evaluatorSchema<Solution>(makers: string): z.ZodType<Evaluator<Solution>> {
  return z.custom<Evaluator<Solution>>(isEvaluator).describe(`what ${makers} returned`);
}

/** For a context that wraps a user's objective: the member that has a run open it, if it needs that. */
export function opening<Solution>(objective: unknown): { evaluator?: Evaluator<Solution> } {
  return isEvaluator<Solution>(objective) ? { evaluator: objective } : {};
}

export function createEvaluator<Solution>(traits: Traits, start: Evaluator<Solution>['open']): Evaluator<Solution> {
  let shared:
    | { readonly terms: string; readonly ready: Promise<Session<Solution>>; session?: Session<Solution>; users: number }
    | undefined;

  async function open(role: Role, timeoutSeconds?: number): Promise<Session<Solution>> {
    const terms = `${role} ${timeoutSeconds}`;
    if (shared && shared.terms !== terms)
      throw new OptionError('evaluator', 'is in use by a run with other options: make another');
    shared ??= { terms, ready: start(role, timeoutSeconds), users: 0 };
    const mine = shared;
    mine.users++;
    const session = await mine.ready.catch((error: unknown) => {
      shared = undefined;
      throw error;
    });
    mine.session = session;
    const close = async (): Promise<void> => {
      if (--mine.users > 0) return;
      shared = undefined;
      await session.close();
    };
    return { ...session, close };
  }

  async function evaluate(solution: Solution, seed?: number): Promise<Outcome> {
    if (!shared?.session)
      throw new OptionError('evaluator', 'works only inside an asynchronous run that has it as its objective');
    return asOutcome(await shared.session.call(seed === undefined ? { solution } : { solution, seed }));
  }

  return Object.assign(evaluate, { ...traits, open });
}
