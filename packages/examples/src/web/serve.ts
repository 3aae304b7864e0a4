// Bundles the page in memory and serves it on a free loopback port, until Ctrl-C.
import { fileURLToPath } from 'node:url';
import { context } from 'esbuild';

export const server = await context({
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  entryPoints: ['index.html', 'page.ts'],
  loader: { '.html': 'copy' },
  bundle: true,
  format: 'esm',
  outdir: 'site',
  write: false,
  tsconfigRaw: {}, // so that 'beeyard' is the built package, as it is for a user
});

const { port } = await server.serve({ host: '127.0.0.1', port: 0 });
export const url = `http://127.0.0.1:${port}/`;

console.log(`Open ${url}`);
