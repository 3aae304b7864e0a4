import { readFileSync } from 'node:fs';
import { createRng } from '@beeyard/core';
import { describe, expect, test } from 'vitest';
import { countContacts, elfpspContext, elfpspScore } from '../src/index.js';
import { distance, plus } from '../src/lattice.js';
import { randomSequence, tangle, walk } from './folds.js';

const DATA = process.env.BEEYARD_DATA;
const data = (name) => JSON.parse(readFileSync(`${DATA}/protein/${name}.json`, 'utf8'));

function pairByPair(sequence, { backbone, sidechain }) {
  const beads = [
    ...backbone.map((at, i) => ({ at, kind: sidechain ? 'b' : sequence[i].toLowerCase(), parent: i - 1 })),
    ...(sidechain ?? []).map((at, i) => ({ at, kind: sequence[i].toLowerCase(), parent: i })),
  ];
  const counts = { hh: 0, hp: 0, hb: 0, pp: 0, pb: 0, bb: 0, collisions: 0 };
  for (const [i, one] of beads.entries()) {
    for (const [j, other] of beads.slice(0, i).entries()) {
      const apart = distance(one.at, other.at);
      const name = one.kind + other.kind in counts ? one.kind + other.kind : other.kind + one.kind;
      if (apart === 0) counts.collisions++;
      if (apart === 1 && one.parent !== j) counts[name]++;
    }
  }
  return counts;
}

test('counts what a look at every pair counts, overlaps too', () => {
  const rng = createRng(1);
  for (let trial = 0; trial < 200; trial++) {
    const sequence = randomSequence(1 + rng.int(40), rng);
    const fold = tangle(sequence.length, trial % 2 === 0, rng);
    expect(countContacts(sequence, fold)).toEqual(pairByPair(sequence, fold));
  }
});

test('counts the longest chain, stretched out far from the origin or heaped on two sites', () => {
  const hairpin = walk(`${'R'.repeat(4998)}U${'L'.repeat(4998)}`, [-1e9, 5, 999_000_000]);
  expect(countContacts('H9998', { backbone: hairpin })).toMatchObject({ hh: 4998, collisions: 0 });
  const heap = walk(`${'RL'.repeat(4998)}R`);
  expect(countContacts('H9998', { backbone: heap })).toMatchObject({ hh: 4999 ** 2 - 9997, collisions: 4999 * 4998 });
});

test("ElfPSP's score, worked out for a square of H under its side chains", () => {
  const backbone = walk('RUL');
  const fold = { backbone, sidechain: backbone.map((at) => plus(at, [0, 0, 1])) };
  // Four H-H contacts count as 2, and there is one B-B contact.
  const compactness = Math.sqrt((2.5 ** 2 + 1.5 ** 2) / 2) - Math.SQRT1_2;
  expect(elfpspScore('H4', fold)).toEqual({
    fitness: expect.closeTo(21 * compactness, 12),
    hContacts: 2,
    collisions: 0,
    bbGyration: expect.closeTo(Math.SQRT1_2, 12),
  });
  expect(elfpspScore('H4', fold, { hh: 1, bb: -7 }).fitness).toBeCloseTo(-5 * compactness, 12);
  expect(() => elfpspScore('H4', fold, { hx: 1 })).toThrow('hx is not an option');
  expect(() => elfpspScore('P4', fold)).toThrow('sequence must have an H');
});

test.each([
  [null, 'backbone must be 3 points'],
  [{ backbone: walk('R') }, 'backbone must be 3 points'],
  [{ backbone: walk('RU', [0.5, 0, 0]) }, 'whole numbers'],
  [{ backbone: [...walk('R'), [3, 0, 0]] }, 'backbone[2] must be next to backbone[1]'],
  [{ backbone: walk('RU'), sidechain: walk('RU') }, 'sidechain[0] must be next to backbone[0]'],
])('refuses the fold %j', (fold, message) => {
  expect(() => countContacts('HPH', fold)).toThrow(message);
});

describe.skipIf(!DATA)('published folds (skipped without BEEYARD_DATA)', () => {
  test('all 41 cases score as in ElfPSP, and lie in our space', () => {
    const cases = data('elfpsp-cases');
    expect(cases).toHaveLength(41);
    for (const { sequence, backbone, sidechain, fitness, hContacts, collisions, bbGyration, rawCounts } of cases) {
      const fold = { backbone, sidechain };
      expect(countContacts(sequence, fold)).toEqual(rawCounts);
      expect(elfpspScore(sequence, fold)).toEqual({
        fitness: expect.closeTo(fitness, 9),
        hContacts,
        collisions,
        bbGyration: expect.closeTo(bbGyration, 9),
      });
      expect(elfpspContext({ sequence }).validate(fold)).toBeUndefined();
    }
  });

  test('the best known folds have their counts', () => {
    for (const { sequence, publishedHH, ...fold } of data('side-chain'))
      expect(countContacts(sequence, fold)).toMatchObject({ hh: publishedHH, collisions: 0 });
    for (const { sequence, coords, bestKnownEnergy } of data('cubic'))
      expect(countContacts(sequence, { backbone: coords })).toMatchObject({ hh: -bestKnownEnergy, collisions: 0 });
  });
});
