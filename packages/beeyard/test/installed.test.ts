import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const project = mkdtempSync(join(tmpdir(), 'beeyard-user-'));

/** The output of a program that is run in the user's project. A failure shows all that it printed. */
async function run(program, ...args) {
  const { stdout } = await promisify(execFile)(program, args, { cwd: project }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

beforeAll(async () => {
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  // Without scripts, since other tests are using the dist/ that a new build would remove.
  const [{ filename }] = JSON.parse(await run('npm', 'pack', root, '--ignore-scripts', '--json'));
  await run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', `./${filename}`);
});

afterAll(() => rmSync(project, { recursive: true }));

describe('installed from its tarball', () => {
  test('the command works', async () => {
    const meadow = join(root, 'packages/examples/data/meadow.tsp');
    const { solution } = JSON.parse(await run('npx', '--no', 'beeyard', 'solve', meadow, '--evaluations=9', '--json'));
    expect(new Set(solution).size).toBe(150);
  });

  test('require works, and entry points share their classes', async () => {
    const program = `try { require('beeyard/discrete').parseTsplib('?') }
      catch (error) { console.log(error instanceof require('beeyard').FileError) }`;
    expect(await run('node', '--input-type=commonjs', '--eval', program)).toBe('true\n');
  });

  test("import 'beeyard' loads no parser and no other package", () => {
    const loaded = (url) => {
      const code = readFileSync(url, 'utf8');
      const imports = [...code.matchAll(/^(?:import|\} from|export \* from)[^"\n]*"([^"]+)";$/gm)].map(
        ([, target]) => target,
      );
      expect(imports.filter((target) => !target.startsWith('.'))).toEqual([]);
      return code + imports.map((target) => loaded(new URL(target, url))).join('');
    };
    const code = loaded(pathToFileURL(join(project, 'node_modules/beeyard/dist/index.js')));
    expect(code).toContain('function optimizeSync');
    expect(code).not.toContain('function parseTsplib');
  });

  test('no inner package is named', () => {
    const dist = join(project, 'node_modules/beeyard/dist');
    const files = readdirSync(dist, { recursive: true }).filter((name) => /\.[jt]s$/.test(name));
    expect(files).toContain('index.js');
    expect(files.filter((name) => readFileSync(join(dist, name), 'utf8').includes('@beeyard/'))).toEqual([]);
  });
});

/** Each ts block of the docs is a whole program. A comment `// prints: text` is checked against its output. */
describe("the docs' snippets", () => {
  const pages = [
    'README.md',
    ...readdirSync(join(root, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const snippets = pages.flatMap((page) =>
    [...readFileSync(join(root, page), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => ({
      name: `${page.replace(/^docs\/|\.md$/g, '')}-${index + 1}`,
      code,
    })),
  );

  test('compile under strict TypeScript', async () => {
    for (const { name, code } of snippets) writeFileSync(join(project, `${name}.ts`), code);
    const typeRoots = [join(root, 'node_modules/@types')];
    const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', types: ['node'], typeRoots };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    expect(await run(join(root, 'node_modules/.bin/tsc'), '-p', '.')).toBe('');
  });

  test.each(snippets)('$name runs', async ({ name, code }) => {
    const output = await run('node', `${name}.js`);
    expect(output).not.toBe('');
    for (const [, text] of code.matchAll(/\/\/ prints: (.*)/g)) expect(output.split('\n')).toContain(text);
  });
});
