import { type Context, goalOf, isBetter, isOutcome, isValid, show, toCandidate } from '@beeyard/core';
import { type Findings, showScore } from './findings.js';
import type { Sample } from './flight.js';
import { haveSameScore, type Watch } from './watch.js';

/** Solutions that are scored a second time. */
const REPEATS = 12;

/** Checks `evaluateFitness`, and the members that must agree with it. */
export async function checkScoring<Solution>(
  context: Context<Solution>,
  samples: readonly Sample<Solution>[],
  watch: Watch<Solution>,
  findings: Findings,
): Promise<void> {
  if (!samples.some(({ candidate }) => isValid(candidate))) {
    findings.fatal('alwaysNaN', 'evaluateFitness', `${samples.length} times, first for ${samples[0].portrait.text}`);
  }
  // After a solution was changed, a second score would differ through no fault of the objective's.
  const intact = samples.filter(({ candidate, portrait }) => portrait.matches(watch.visible(candidate.solution)));
  if (context.noisy) return;

  for (const { candidate } of intact.slice(0, REPEATS)) {
    const again = await watch.score(candidate.solution, 0);
    if (haveSameScore(again, candidate)) continue;
    findings.fatal(
      'varies',
      'evaluateFitness',
      `${show(candidate.solution)} got ${showScore(candidate)}, then ${showScore(again)}`,
    );
  }
  if (context.key) await checkKeys(context, intact, watch, findings);
  if (context.evaluateAgainst) await checkVerdicts(context, intact, watch, findings);
}

const checkKeys: typeof checkScoring = async (context, samples, watch, findings) => {
  const firstWith = new Map<unknown, (typeof samples)[number]['candidate']>();
  for (const { candidate } of samples) {
    const { solution } = candidate;
    const key: unknown = watch.guard('key', `for ${show(solution)}`, [solution], () => context.key?.(solution));
    if (typeof key !== 'string' && typeof key !== 'number') {
      findings.add('noKey', 'key', `for ${show(solution)} it returned ${show(key)}`);
    }
    const first = firstWith.get(key) ?? candidate;
    firstWith.set(key, first);
    if (haveSameScore(first, candidate)) continue;
    const both = [first, candidate].map((each) => `${show(each.solution)} (${showScore(each)})`).join(' and ');
    findings.add('sharedKey', 'key', `${both} have the key ${show(key)}`);
  }
};

/** Each neighbour is set against its source, and each source against its neighbour, so both verdicts are due. */
const checkVerdicts: typeof checkScoring = async (context, samples, watch, findings) => {
  const pairs = samples.flatMap(({ candidate, source }) =>
    source
      ? [
          [candidate, source],
          [source, candidate],
        ]
      : [],
  );
  for (const [candidate, rival] of pairs.filter(([, rival]) => rival.violation === 0).slice(0, 2 * REPEATS)) {
    const { solution } = candidate;
    const verdict = await watch.ask('evaluateAgainst', solution, () =>
      context.evaluateAgainst?.(solution, rival.fitness),
    );
    const agrees = isOutcome(verdict)
      ? haveSameScore(toCandidate(solution, verdict), candidate)
      : verdict === 'worse' && !isBetter(candidate, rival, goalOf(context));
    if (agrees) continue;
    const example = `${show(solution)} scores ${showScore(candidate)}, but against ${rival.fitness} it got ${show(verdict)}`;
    findings.add('disagrees', 'evaluateAgainst', example);
  }
};
