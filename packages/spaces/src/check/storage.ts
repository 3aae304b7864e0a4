import { type Context, fromJson, messageOf, toJson } from '@beeyard/core';
import type { Findings } from './findings.js';
import type { Flight } from './flight.js';
import { Portrait } from './portrait.js';

/** Checks that solutions and memory come back from a snapshot as they went in. */
export function checkStorage<Solution>(
  { encoding }: Context<Solution>,
  flight: Flight<Solution>,
  findings: Findings,
): void {
  for (const { method, candidate } of flight.samples) {
    const { solution } = candidate;
    const loss = lossIn(solution, encoding !== undefined, () =>
      encoding ? encoding.decode(viaJson(encoding.encode(solution))) : viaJson(solution),
    );
    if (!loss) continue;
    findings.add('unsavableSolution', encoding ? 'encoding' : method, loss);
    break;
  }
  const loss = lossIn(flight.memory, false, () => viaJson(flight.memory));
  if (loss) findings.add('unsavableMemory', 'memory', loss);
}

function viaJson(data: unknown): unknown {
  return fromJson(JSON.parse(JSON.stringify(toJson(data))));
}

/** Plain data either comes back whole or throws. Only an encoding can lose something in silence. */
function lossIn(value: unknown, isEncoded: boolean, saveAndLoad: () => unknown): string | undefined {
  const portrait = new Portrait(value);
  try {
    const loaded = saveAndLoad();
    return !isEncoded || portrait.matches(loaded) ? undefined : portrait.changeTo(loaded);
  } catch (error) {
    return messageOf(error);
  }
}
