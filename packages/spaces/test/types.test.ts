import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const { stdout } = spawnSync(
  process.execPath,
  [path('../../../node_modules/typescript/bin/tsc'), '-p', '.', '--singleThreaded', '--pretty', 'false'],
  { cwd: path('fixtures'), encoding: 'utf8' },
);
/** An error's further lines are indented. */
const errors = stdout.split(/\n(?=\S)/).filter(Boolean);

const MISTAKES = {
  'wrong-explore.ts': "Type 'string' is not assignable to type 'number'",
  'wrong-fitness.ts': /Type 'string' is not assignable to type '.*Outcome/,
  'missing-method.ts': "Property 'explore' is missing",
  'misspelt-field.ts': "Property 'widht' does not exist on type '{ width: number; }'. Did you mean 'width'?",
  'wrong-choice.ts': `'"elm"' have no overlap`,
};

test('the types of solutions are inferred, in `tune` too', () => {
  expect(errors.filter((error) => !Object.keys(MISTAKES).some((file) => error.startsWith(file)))).toEqual([]);
});

test.each(Object.entries(MISTAKES))('%s gives one short error', (file, message) => {
  const own = errors.filter((error) => error.startsWith(file));
  expect(own).toHaveLength(1);
  expect(own[0]).toMatch(message);
  expect(own[0].length).toBeLessThan(400);
});
