/** Builds dist/ for the root package. It runs as `prepare`, so it must not call a package manager. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = dirname(fileURLToPath(import.meta.url));
const root = join(here, '../..');
const dist = join(root, 'dist');

/** Loaded from their many small files, these two would take several times as long as all the rest of an import. */
const BUNDLED = ['zod', 'fp-ts'];

async function bundle(): Promise<void> {
  const manifest: Record<'dependencies' | 'peerDependencies', object> = JSON.parse(
    readFileSync(join(root, 'package.json'), 'utf8'),
  );
  await build({
    entryPoints: [join(here, 'src/*.ts')],
    outdir: dist,
    chunkNames: 'chunks/[hash]',
    tsconfig: join(root, 'tsconfig.base.json'),
    bundle: true,
    // Entry points share one copy of each class, or `instanceof` would fail across them.
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'es2023',
    external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
      (name) => !BUNDLED.includes(name),
    ),
    // Node can load only fp-ts's CommonJS files, but only its ES modules can be shaken down to what is used.
    alias: { 'fp-ts/lib': 'fp-ts/es6' },
    logLevel: 'warning',
  });
}

/** The inner packages are not installed, so their names become relative paths. */
function declare(): void {
  execFileSync(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), '-p', here], { stdio: 'inherit' });
  const types = join(dist, 'types');
  for (const name of readdirSync(types, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.d.ts')) continue;
    const file = join(types, name);
    const up = relative(dirname(file), types).replaceAll(sep, '/');
    writeFileSync(file, readFileSync(file, 'utf8').replace(/@beeyard\/(\w+)/g, `${up}/$1/src/index.js`));
  }
}

function credit(): void {
  const licences = BUNDLED.map(
    (name) => `${name}\n\n${readFileSync(join(root, 'node_modules', name, 'LICENSE'), 'utf8')}`,
  );
  writeFileSync(join(dist, 'BUNDLED-LICENSES.txt'), licences.join('\n\n'));
}

rmSync(dist, { recursive: true, force: true });
await bundle();
declare();
credit();
