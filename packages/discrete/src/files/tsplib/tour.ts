import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { MOST_POINTS } from '../../tours/problem.js';
import type { Numbers } from '../numbers.js';
import { checkText, fault, type Reading, valueOrThrow } from '../reading.js';
import { type Outline, readDimension, readOutline, required } from './outline.js';
import { idFault, readSection, untilEnd } from './section.js';

/** Reads the text of a `.tour` file as city indexes from 0; of several tours, the first. Throws a `FileError`. */
export function parseTsplibTour(text: string, fileName = 'TSPLIB text'): number[] {
  checkText(text, fileName);
  const tour = pipe(
    E.Do,
    E.bind('outline', () => readOutline(text, ['TOUR'])),
    E.bind('size', ({ outline }) => statedSize(outline)),
    E.bind('numbers', ({ outline }) => E.flatMap(required(outline, 'TOUR_SECTION'), readSection)),
    E.flatMap(({ numbers, size }) => readTour(numbers, size)),
  );
  return valueOrThrow(tour, fileName);
}

function statedSize(outline: Outline): Reading<number | undefined> {
  const dimension = outline.get('DIMENSION');
  return dimension ? readDimension(dimension, MOST_POINTS, 'in a tour') : E.right(undefined);
}

function readTour(numbers: Numbers, stated: number | undefined): Reading<number[]> {
  const ids = untilEnd(numbers);
  const size = stated ?? ids.length;
  if (ids.length === 0) return fault(numbers.lastLine, 'the tour has no cities');
  const lineOf = new Map<number, number>();
  for (const [at, id] of ids.entries()) {
    const line = numbers.lines[at];
    const problem = lineOf.has(id) ? `city ${id} appears twice, first on line ${lineOf.get(id)}` : idFault(id, size);
    if (problem) return fault(line, problem);
    lineOf.set(id, line);
  }
  if (ids.length === size) return E.right(ids.map((id) => id - 1));
  let missing = 1;
  while (lineOf.has(missing)) missing++;
  const problem = `the tour ends after ${ids.length} of ${size} cities; city ${missing} is missing`;
  return fault(numbers.lines[ids.length - 1], problem);
}
