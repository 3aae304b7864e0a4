import { type Context, createRun, OptionError, parseOptions, wholeNumber } from '@beeyard/core';
import { CannotGoOn, type CheckReport, Findings } from './findings.js';
import { type Flight, fly } from './flight.js';
import { checkMoves } from './moves.js';
import { checkScoring } from './scoring.js';
import { checkStorage } from './storage.js';
import { Watch } from './watch.js';

export interface CheckOptions {
  /** Default 1, so that a check in a test suite always says the same. */
  readonly seed?: number;
}

/** Enough pairs of a source and its neighbour to tell a near move from a random one. */
const SOURCES = 60;

/** Tries a context on about 250 solutions, and says what is wrong with it and how to mend that. */
export async function checkContext<Solution, Memory>(
  context: Context<Solution, Memory>,
  options: CheckOptions = {},
): Promise<CheckReport> {
  const { seed } = parseOptions({ seed: wholeNumber(0).default(1) }, options);
  const findings = new Findings();
  try {
    checkShape(context, findings);
    await checkBehaviour<Solution>(context, seed, findings);
  } catch (error) {
    if (!(error instanceof CannotGoOn)) throw error;
  }
  return findings.report();
}

/** What a run would refuse. Any other error comes again under watch, which knows whom to blame. */
function checkShape<Solution>(context: Context<Solution>, findings: Findings): void {
  try {
    createRun(context);
  } catch (error) {
    if (error instanceof OptionError) findings.fatal('malformed', error.option.replace('context.', ''), error.message);
  }
}

async function checkBehaviour<Solution>(context: Context<Solution>, seed: number, findings: Findings): Promise<void> {
  const watch = new Watch(context, findings);
  const flight = await fly(context, watch, {
    seed,
    sources: SOURCES,
    score: (solution, nth) => watch.score(solution, nth),
  });
  // The rest would only echo a fault that is known already.
  if (findings.ok) await checkRepeatability(context, flight, seed, findings);
  if (findings.ok && !flight.needsNoSearch) checkMoves(flight.samples, SOURCES, context, findings);
  checkStorage(context, flight, findings);
  await checkScoring(context, flight.samples, watch, findings);
}

/** Flies again with the same seed and the same scores. The first solution that differs shows whose fault it is. */
async function checkRepeatability<Solution>(
  context: Context<Solution>,
  first: Flight<Solution>,
  seed: number,
  findings: Findings,
): Promise<void> {
  const watch = new Watch(context, findings);
  await fly(context, watch, {
    seed,
    sources: SOURCES,
    async score(solution, nth) {
      const now = watch.births[nth];
      const then = first.samples.at(nth);
      if (then?.portrait.equals(now.portrait)) return { ...then.candidate, solution };
      const culprit = then?.raw.equals(now.raw) ? 'repair' : now.method;
      return findings.fatal(
        'unrepeatable',
        culprit,
        `it gave ${then?.portrait.text} at first, and then ${now.portrait.text}`,
      );
    },
  });
}
