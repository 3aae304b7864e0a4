import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flatten, unflatten } from '../src/threads/flat-job.js';

const jobOf = (calls) => ({ kind: 'score', role: 'objective', width: 1, calls });

test('vectors of any length and any numbers come back as they were', () => {
  const property = fc.property(fc.array(fc.array(fc.double())), (vectors) => {
    const job = jobOf(vectors.map((solution) => ({ solution })));
    expect(flatten(job).numbers).toBeInstanceOf(Float64Array);
    expect(unflatten(structuredClone(flatten(job)))).toEqual(job);
  });
  fc.assert(property, { seed: 1, examples: [[[[-0, NaN, -Infinity], []]]] });
});

test.each([{ solution: [1, '2'] }, { solution: 'a' }, { solution: [1], seed: 0 }, { solution: [1], toBeat: 0 }])(
  'a job with %j travels as it is',
  (call) => {
    const job = jobOf([{ solution: [1] }, call]);
    expect(flatten(job)).toBe(job);
  },
);
