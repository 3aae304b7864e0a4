import * as E from 'fp-ts/lib/Either.js';
import { readOrder } from '../elements.js';
import { checkText, fault, type Reading, valueOrThrow } from '../reading.js';
import { type Outline, readDimension, readOutline, required } from './outline.js';
import { readSection, untilEnd } from './section.js';

/** Reads the text of a `.tour` file as city indexes from 0; of several tours, the first. Throws a `FileError`. */
export function parseTsplibTour(text: string, fileName = 'TSPLIB text'): number[] {
  checkText(text, fileName);
  return valueOrThrow(readTour(text), fileName);
}

/** `cities` is the size of the problem, where that is known. */
export function readTour(text: string, cities?: number): Reading<number[]> {
  return E.flatMap(readOutline(text, ['TOUR']), (outline) =>
    E.flatMap(statedSize(outline, cities), (size) =>
      E.flatMap(E.flatMap(required(outline, 'TOUR_SECTION'), readSection), (numbers) => {
        const values = untilEnd(numbers);
        if (values.length === 0) return fault(numbers.lastLine, 'the tour has no cities');
        return readOrder({ ...numbers, values }, size ?? values.length, 'city');
      }),
    ),
  );
}

export function formatTour(tour: readonly number[], length: number): string {
  const header = [`COMMENT: Length ${length}`, 'TYPE: TOUR', `DIMENSION: ${tour.length}`, 'TOUR_SECTION'];
  return `${[...header, ...tour.map((city) => city + 1), -1, 'EOF'].join('\n')}\n`;
}

function statedSize(outline: Outline, cities: number | undefined): Reading<number | undefined> {
  const dimension = outline.get('DIMENSION');
  if (!dimension) return E.right(cities);
  return E.flatMap(readDimension(dimension, 'TOUR_SECTION'), (size) =>
    size === (cities ?? size)
      ? E.right(size)
      : fault(dimension.line, `the tour has ${size} cities, and the problem ${cities}`),
  );
}
