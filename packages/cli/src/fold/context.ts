import type { Context } from '@beeyard/core';
import { elfpspContext, type Fold, foldContext, type Model, type Weights } from '@beeyard/protein';

/** A folding problem as plain data. */
export interface FoldOrder {
  readonly sequence: string;
  readonly model: Model;
  readonly score: 'contacts' | 'elfpsp';
  readonly weights?: Weights;
}

export function foldingOf({ sequence, model, score, weights }: FoldOrder): Context<Fold, unknown> {
  return score === 'elfpsp' ? elfpspContext({ sequence, weights }) : foldContext({ sequence, model });
}
