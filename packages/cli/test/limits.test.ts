import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { inFolder } from './command.js';

/** Held as rows or as numbers, so many lines would overflow the heap. */
const LINES = 3_000_000;
const HEAP_MEGABYTES = 100;
const tsplib = (header, row) => `DIMENSION: ${header}_SECTION\n${row.repeat(LINES)}`;

const CASES = [
  ['solve', 'huge.tsp', '', 'is over the limit of 256 MB'],
  ['solve', 'points.tsp', tsplib('200001\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD', '1 2 3\n'), '200,000 cities'],
  ['solve', 'matrix.tsp', tsplib('5001\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT', '1 2\n'), '5,000 cities'],
  ['solve', 'places.csv', `x,y\r\n${'1,2\r\n'.repeat(LINES)}`, 'places than the limit of 200,000'],
  ['solve', 'matrix.csv', `${'1,'.repeat(5001)}1\n`.repeat(60), 'a matrix than the limit of 5,000'],
  ['solve', 'plant.dat', `1001\n${'1 2\n'.repeat(LINES)}`, 'facilities than the limit of 1,000'],
  ['solve', 'jobs.txt', `5001 5 0 0 0\n${'1 2\n'.repeat(LINES)}`, 'jobs than the limit of 5,000'],
  ['solve', 'machines.txt', `5 201 0 0 0\n${'1 2\n'.repeat(LINES)}`, 'machines than the limit of 200'],
  ['solve', 'items.txt', `200001 9\n${'1 2\n'.repeat(LINES)}`, 'items than the limit of 200,000'],
  ['solve', 'constraints.txt', `1\n2 101 0\n${'1 2\n'.repeat(LINES)}`, 'constraints than the limit of 100'],
  ['tune', 'space.yaml', 'a: 1\n'.repeat(LINES), 'is over the limit of 1 MB'],
  ['tune', 'space.yaml.gz', gzipSync(' '.repeat(LINES)), 'is over the limit of 1 MB when unzipped'],
  ['tune x.yaml --known', 'known.csv', `x,score\n${'1,2\n'.repeat(LINES)}`, 'rows than the limit of 200,000'],
];

const LINES_OF_COMMAND = CASES.map(
  ([command, file]) => `${command} ${file}${command === 'solve' ? '' : ' -- echo {x}'}`,
);

const { folder, start } = inFolder({
  ...Object.fromEntries(CASES.map(([, file, content]) => [file, content])),
  'x.yaml': 'x: { type: real, low: 0, high: 1 }',
  'all.mjs': `import { main } from '${new URL('../../../dist/cli.js', import.meta.url)}';
    process.exit = () => undefined;
    for (const emitter of [process, process.stdout]) emitter.setMaxListeners(0);
    for (const line of ${JSON.stringify(LINES_OF_COMMAND)}) {
      process.argv = ['node', 'beeyard', ...line.split(' ')];
      await main('0.0.0');
    }`,
});

test(`input past each limit is refused within ${HEAP_MEGABYTES} MB of heap`, async () => {
  truncateSync(join(folder, 'huge.tsp'), 2 ** 28 + 1);
  const { status, stderr } = await start(process.execPath, [`--max-old-space-size=${HEAP_MEGABYTES}`, 'all.mjs']);
  const refusals = CASES.map(([, file, , words]) => expect.stringMatching(`^beeyard: ${file}:.*${words}`));
  expect([status, ...stderr.trimEnd().split('\n')]).toEqual([2, ...refusals]);
});
