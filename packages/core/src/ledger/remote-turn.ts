import * as z from 'zod';
import type { Candidate } from '../candidate.js';
import { builtOnce } from '../storage/built-once.js';
import type { Forms } from '../storage/schemas.js';

/** What an island has done elsewhere: its saved state, and the books of those trials. */
export interface Excursion<Solution> {
  readonly island: unknown;
  readonly evaluations: number;
  readonly failures: number;
  readonly best?: Candidate<Solution> | undefined;
  /** The count of its own evaluations at which it found that. */
  readonly bestAt: number;
}

export const excursionForm = builtOnce(
  <Solution>({ count, candidate }: Forms<Solution>): z.ZodType<Excursion<Solution>> => {
    return z.object({
      island: z.unknown(),
      evaluations: count,
      failures: count,
      best: candidate.optional(),
      bestAt: count,
    });
  },
);
