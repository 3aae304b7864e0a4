import { type Candidate, show } from '@beeyard/core';

export function haveSameScore(a: Candidate<unknown>, b: Candidate<unknown>): boolean {
  return a.violation === b.violation && (a.fitness === b.fitness || Object.is(a.fitness, b.fitness));
}

export function showScore({ fitness, violation }: Candidate<unknown>): string {
  return violation > 0 && !Number.isNaN(fitness) ? `${fitness} with violation ${violation}` : show(fitness);
}
