import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

/** Reads a snapshot, if there is one, runs up to a total and prints the next snapshot. Math.random is made to throw. */
const PROGRAM = `
  import { readFileSync } from 'node:fs';
  import { createRun, vectorContext } from ${JSON.stringify(new URL('../../../dist/index.js', import.meta.url))};
  Math.random = () => { throw new Error('not seeded'); };
  const { snapshot, maxEvaluations } = JSON.parse(readFileSync(0, 'utf8'));
  const cost = ([x, y]) => (x > 0 ? Infinity : x * x + y * y);
  const run = createRun(vectorContext({ bounds: [[-5, 5], [-5, 5]], cost }), { seed: 0, snapshot, maxEvaluations });
  await run.advance();
  console.log(JSON.stringify({ ...run.snapshot(), seconds: 0 }));
`;

function continued(snapshot, maxEvaluations) {
  const input = JSON.stringify({ snapshot, maxEvaluations });
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '--eval', PROGRAM], { input }));
}

test('1,000 calls equal 337 + 400 + 263 in fresh processes, each of which exits by itself', () => {
  const whole = continued(undefined, 1000);
  expect(whole.state.evaluations).toBe(1000);
  expect([337, 737, 1000].reduce(continued, undefined)).toEqual(whole);
});
