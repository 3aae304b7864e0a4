import { fingerprint, OptionError, oneOf, show } from '@beeyard/core';
import * as z from 'zod';
import { distance, type Fold, type Model, type Point } from './lattice.js';
import { parseSequence } from './sequence.js';

/** Coordinates are counted in 32-bit integers. */
const FARTHEST = 1e9;

export const modelSchema = oneOf('side-chain', 'cubic', 'square').default('side-chain');
export const sequenceSchema = z.string().describe('text of the letters H and P');

/** Any way of writing H and P, as one upper-case letter for each residue. */
export function residuesOf(sequence: string): string {
  return parseSequence(sequence, { letters: 'hp' }).sequence;
}

export function indexesOf(letter: 'H' | 'P', sequence: string): number[] {
  return [...sequence].flatMap((residue, i) => (residue === letter ? [i] : []));
}

export function identityOf(sequence: string, score: string): string {
  const letters = fingerprint([Array.from(sequence, (letter) => Number(letter === 'H'))]);
  return `fold of ${sequence.length} residues, ${letters}, ${score}`;
}

/** Says why something is no chain of this length on this lattice. It may overlap itself. */
export function chainFault(fold: Fold, length: number, model: Model): string | undefined {
  const { backbone, sidechain }: Partial<Fold> = Object(fold);
  if (!arePoints(backbone, length)) return pointsFault('backbone', backbone, length);
  const gap = backbone.findIndex((point, i) => i > 0 && distance(point, backbone[i - 1]) !== 1);
  if (gap >= 0) return `backbone[${gap}] must be next to backbone[${gap - 1}]`;
  if (model === 'square' && backbone.some(([, , z]) => z !== 0)) return 'z must be 0 on the square lattice';
  if (model !== 'side-chain') return sidechain === undefined ? undefined : `the ${model} model has no sidechain`;

  if (!arePoints(sidechain, length)) return pointsFault('sidechain', sidechain, length);
  const loose = sidechain.findIndex((point, i) => distance(point, backbone[i]) !== 1);
  return loose >= 0 ? `sidechain[${loose}] must be next to backbone[${loose}]` : undefined;
}

/** The residues of a sequence that a user gives with a fold, once the two are known to fit each other. */
export function checkedResidues(sequence: string, fold: Fold, model?: Model): string {
  const residues = residuesOf(sequence);
  const fault = chainFault(fold, residues.length, model ?? (Object(fold).sidechain ? 'side-chain' : 'cubic'));
  if (fault) throw new OptionError('fold', `is wrong: ${fault}`);
  return residues;
}

function arePoints(value: unknown, length: number): value is readonly Point[] {
  const isCoordinate = (item: unknown): boolean => Number.isInteger(item) && Math.abs(Number(item)) <= FARTHEST;
  const isPoint = (item: unknown): boolean => Array.isArray(item) && item.length === 3 && [...item].every(isCoordinate);
  return Array.isArray(value) && value.length === length && [...value].every(isPoint);
}

function pointsFault(name: string, value: unknown, length: number): string {
  return `${name} must be ${length} points [x, y, z] of whole numbers up to ±1e9, got ${show(value)}`;
}
