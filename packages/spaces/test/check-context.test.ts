import { describe, expect, test } from 'vitest';
import { checkContext } from '../src/index.js';

const sum = (digits) => digits.reduce((a, b) => a + b);
const make = (rng) => Array.from({ length: 8 }, () => rng.int(10));
const explore = (field, index, rng) => field[index].solution.with(rng.int(8), rng.int(10));
const sound = { make, evaluateFitness: sum, explore };
const fail = () => {
  throw new Error('boom');
};
const { random } = Math;

function counter() {
  let count = 0;
  return () => count++;
}

class Box {
  #digits;
  constructor(digits) {
    this.#digits = digits;
  }
  get digits() {
    return this.#digits;
  }
}
const boxed = {
  make: (rng) => new Box(make(rng)),
  evaluateFitness: ({ digits }) => sum(digits),
  explore: (field, index, rng) => new Box(field[index].solution.digits.with(rng.int(8), rng.int(10))),
};

describe('a sound context has no finding', () => {
  test.each(
    Object.entries({
      plain: {},
      asynchronous: { evaluateFitness: async (digits) => sum(digits) },
      constrained: { evaluateFitness: (digits) => ({ fitness: sum(digits), constraints: [digits[0] - 4] }) },
      'sometimes NaN': { evaluateFitness: (digits) => (digits[0] ? sum(digits) : NaN) },
      noisy: { noisy: true, evaluateFitness: (digits, seed) => sum(digits) + (seed % 2) + Math.random() },
      'with one start': { make: () => [5, 5, 5, 5, 5, 5, 5, 5] },
      'that always improves': { explore: (_field, _index, rng) => make(rng).map((digit) => Math.max(digit, 8)) },
      encoded: { ...boxed, encoding: { encode: ({ digits }) => digits, decode: (digits) => new Box(digits) } },
      complete: {
        key: String,
        repair: (digits) => digits.with(0, 1),
        evaluateAgainst: (digits, toBeat) => (sum(digits) <= toBeat ? 'worse' : sum(digits)),
        memory: { create: () => ({ seen: new Set() }), learn: ({ seen }, { phase }) => seen.add(phase) },
      },
    }),
  )('%s', async (_, members) => {
    expect(await checkContext({ ...sound, ...members })).toEqual({ ok: true, findings: [] });
  });
});

describe('a fault is found, alone, and laid on the right method', () => {
  const buffer = [];
  const [tick, tock] = [counter(), counter()];
  const inPlace = (field, index, rng) => field[index].solution.fill(rng.int(10), 0, 1);
  const nested = {
    make: (rng) => ({ long: new Array(30).fill(0), digits: make(rng) }),
    evaluateFitness: ({ digits }) => sum(digits),
    explore: (field, index, rng) => ({
      ...field[index].solution,
      digits: inPlace([{ solution: field[index].solution.digits }], 0, rng),
    }),
  };

  test.each([
    ['explore', /changes a solution/, { explore: inPlace }],
    ['explore', /changes a solution/, nested],
    [
      'explore',
      /changes a solution/,
      { explore: (field, index, rng) => field.at(-1).solution.reverse() && explore(field, index, rng) },
    ],
    [
      'explore',
      /changes the field/,
      {
        explore: (field, index, rng) =>
          explore(
            field.sort((a, b) => a.fitness - b.fitness),
            index,
            rng,
          ),
      },
    ],
    [
      'explore',
      /changes the field/,
      { explore: (field, index, rng) => field[index].fitness++ && explore(field, index, rng) },
    ],
    ['make', /changes a solution/, { make: (rng) => Object.assign(buffer, make(rng)) }],
    ['evaluateFitness', /changes a solution/, { evaluateFitness: (digits) => sum(digits.sort()) }],
    ['evaluateFitness', /changes a solution/, { evaluateFitness: async (digits) => sum((await digits).sort()) }],
    ['repair', /changes a solution/, { repair: (digits) => digits.sort() }],
    ['make', /Math.random/, { make: (rng) => make(rng).with(0, Math.floor(Math.random() * 10)) }],
    ['explore', /Math.random/, { explore: (...args) => (Math.random() < 1e-9 ? [] : explore(...args)) }],
    ['memory.learn', /Math.random/, { memory: { create: () => ({}), learn: () => Math.random() } }],
    ['explore', /randomness or state/, { explore: (field, index) => field[index].solution.with(0, random()) }],
    ['make', /randomness or state/, { make: (rng) => make(rng).with(0, tick()) }],
    ['repair', /randomness or state/, { repair: (digits) => digits.with(0, random()) }],
    ['evaluateFitness', /no outcome/, { evaluateFitness: (digits) => String(sum(digits)) }],
    ['evaluateFitness', /NaN for every/, { evaluateFitness: (digits) => digits[8] + 1 }],
    ['evaluateFitness', /differently in two calls/, { evaluateFitness: (digits) => sum(digits) + tock() / 1e6 }],
    ['evaluateFitness', /throws/, { evaluateFitness: async () => fail() }],
    ['explore', /never moves/, { explore: (field, index) => [...field[index].solution] }],
    ['explore', /returns nothing/, { explore() {} }],
    ['explore', /a candidate, not a solution/, { explore: (field, index) => field[index] }],
    ['make', /a promise/, { make: async () => fail() }],
    ['explore', /throws/, { explore: fail }],
    [
      'memory.learn',
      /a new memory/,
      { memory: { create: () => ({ step: 1 }), learn: ({ step }) => ({ step: step / 2 }) } },
    ],
    ['memory.create', /throws/, { memory: { create: fail, learn() {} } }],
    [
      'explore',
      /validate refuses/,
      {
        explore: (...args) => [...explore(...args), 0],
        validate: (digits) => (digits.length > 8 ? 'too long' : undefined),
      },
    ],
    ['key', /same for solutions/, { key: (digits) => digits[0] }],
    ['key', /no string or number/, { key: (digits) => digits }],
    [
      'evaluateAgainst',
      /disagrees/,
      { evaluateAgainst: (digits, toBeat) => (sum(digits) > toBeat ? 'worse' : sum(digits)) },
    ],
    ['explore', /not as a Context needs/, { explore: undefined }],
    ['goal', /not as a Context needs/, { goal: 'min' }],
  ])('error %#: %s %s', async (method, problem, members) => {
    const finding = { severity: 'error', method, problem: expect.stringMatching(problem) };
    expect(await checkContext({ ...sound, ...members })).toMatchObject({ ok: false, findings: [finding] });
    expect(Math.random).toBe(random);
  });

  test.each([
    ['make', /survive a checkpoint/, boxed],
    ['encoding', /survive a checkpoint/, { encoding: { encode: String, decode: (text) => text.split(',') } }],
    ['memory', /survive a checkpoint/, { memory: { create: ({ rng }) => ({ rng }), learn() {} } }],
    ['explore', /strangers/, { explore: (_field, _index, rng) => make(rng) }],
    ['evaluateFitness', /same score/, { evaluateFitness: (digits) => Number(sum(digits) === 72) }],
  ])('warning %#: %s %s', async (method, problem, members) => {
    const finding = { severity: 'warning', method, problem: expect.stringMatching(problem) };
    expect(await checkContext({ ...sound, ...members })).toMatchObject({ ok: true, findings: [finding] });
  });

  test('a change deep in a long solution is shown', async () => {
    expect((await checkContext(nested)).findings[0].example).toMatch(/\d became \d$|digits: \[.*became/);
  });
});

test('near and random moves are told apart for nearly every seed', async () => {
  const warnings = async (context) => {
    let count = 0;
    for (let seed = 0; seed < 20; seed++) count += (await checkContext(context, { seed })).findings.length;
    return count;
  };
  expect(await warnings(sound)).toBe(0);
  expect(await warnings({ ...sound, explore: (_field, _index, rng) => make(rng) })).toBeGreaterThanOrEqual(19);
});

test('a tiny space raises no alarm, and solutions that link to each other take no time', async () => {
  const tiny = {
    make: (rng) => rng.int(3),
    evaluateFitness: (n) => n,
    explore: (field, index, rng) => rng.other(field[index].solution, 3),
  };
  expect((await checkContext(tiny)).findings).toEqual([]);

  const nodes = Array.from({ length: 25 }, (_, id) => ({ id, next: [] }));
  for (const node of nodes) node.next = [1, 5, 20, 24].map((step) => nodes[(node.id + step) % 25]);
  const walk = {
    make: (rng) => rng.pick(nodes),
    evaluateFitness: ({ id }) => id,
    explore: (field, index, rng) => rng.pick(field[index].solution.next),
  };
  expect((await checkContext(walk)).findings).toMatchObject([{ problem: expect.stringContaining('checkpoint') }]);
});
