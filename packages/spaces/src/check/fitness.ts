import { type Candidate, goalOf, isBetter, isOutcome, isValid, show, toCandidate } from '@beeyard/core';
import type { Sample } from './dry-run.js';
import { haveSameScore, showScore } from './score.js';
import type { Watch } from './watch.js';

/** Solutions that are scored a second time. */
const REPEATS = 12;

/** Checks `evaluateFitness`, and the members that must agree with it. */
export async function checkFitness<Solution>(
  watch: Watch<Solution>,
  samples: readonly Sample<Solution>[],
): Promise<void> {
  const { context, findings } = watch;
  if (!samples.some(({ candidate }) => isValid(candidate))) {
    findings.fatal('alwaysNaN', 'evaluateFitness', `${samples.length} times, first for ${samples[0].capture.text}`);
  }
  if (context.noisy) return;

  // After a solution was changed, a second score would differ through no fault of the objective's.
  const intact = samples.filter(({ candidate, capture }) => capture.matches(watch.visible(candidate.solution)));
  for (const { candidate } of intact.slice(0, REPEATS)) {
    const again = await watch.score(candidate.solution, 0);
    if (haveSameScore(again, candidate)) continue;
    const example = `${show(candidate.solution)} got ${showScore(candidate)}, then ${showScore(again)}`;
    findings.fatal('varies', 'evaluateFitness', example);
  }
  if (context.key) checkKeys(watch, intact);
  if (context.evaluateAgainst) await checkVerdicts(watch, intact);
}

function checkKeys<Solution>(watch: Watch<Solution>, samples: readonly Sample<Solution>[]): void {
  const { context, findings } = watch;
  const firstWith = new Map<unknown, Candidate<Solution>>();
  for (const { candidate } of samples) {
    const { solution } = candidate;
    const key: unknown = watch.call('key', `for ${show(solution)}`, [solution], () => context.key?.(solution));
    if (typeof key !== 'string' && typeof key !== 'number') {
      findings.add('noKey', 'key', `for ${show(solution)} it returned ${show(key)}`);
    }
    const first = firstWith.get(key) ?? candidate;
    firstWith.set(key, first);
    if (haveSameScore(first, candidate)) continue;
    const both = [first, candidate].map((each) => `${show(each.solution)} (${showScore(each)})`).join(' and ');
    findings.add('sharedKey', 'key', `${both} have the key ${show(key)}`);
  }
}

/** Each neighbour is set against its source, and each source against its neighbour, so both verdicts are due. */
async function checkVerdicts<Solution>(watch: Watch<Solution>, samples: readonly Sample<Solution>[]): Promise<void> {
  const { context, findings } = watch;
  const pairs = samples
    .flatMap(({ candidate, source }) => (source ? [[candidate, source]] : []))
    .flatMap((pair) => [pair, pair.toReversed()])
    .filter(([, rival]) => rival.violation === 0);
  for (const [candidate, rival] of pairs.slice(0, 2 * REPEATS)) {
    const { solution } = candidate;
    const verdict = await watch.callScorer('evaluateAgainst', solution, () =>
      context.evaluateAgainst?.(solution, rival.fitness),
    );
    const agrees = isOutcome(verdict)
      ? haveSameScore(toCandidate(solution, verdict), candidate)
      : verdict === 'worse' && !isBetter(candidate, rival, goalOf(context));
    if (agrees) continue;
    const example = `${show(solution)} scores ${showScore(candidate)}, but against ${rival.fitness} it got ${show(verdict)}`;
    findings.add('disagrees', 'evaluateAgainst', example);
  }
}
