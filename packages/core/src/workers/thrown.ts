import * as z from 'zod';
import { Breakdown } from '../errors.js';
import { messageOf } from '../text/show.js';

/** What was thrown, as data that can cross to another thread or machine. */
export const thrownSchema = z.object({
  name: z.string(),
  message: z.string(),
  stack: z.string().optional(),
  isBreakdown: z.boolean(),
});

export type Thrown = z.output<typeof thrownSchema>;

export function describeError(error: unknown): Thrown {
  const { name = 'Error', stack } = error instanceof Error ? error : {};
  return { name, message: messageOf(error), stack, isBreakdown: error instanceof Breakdown };
}

export function reviveError({ name, message, stack, isBreakdown }: Thrown): Error {
  return isBreakdown ? new Breakdown('not-an-outcome', message) : Object.assign(new Error(message), { name, stack });
}
