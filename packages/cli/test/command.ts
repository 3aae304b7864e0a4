import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const BIN = fileURLToPath(new URL('../../beeyard/bin.js', import.meta.url));

/** A scratch folder with these files, and the built command run in it. */
export function inFolder(files) {
  const folder = mkdtempSync(join(tmpdir(), 'beeyard-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

  const start = (program, args) => {
    const child = spawn(program, args, { cwd: folder });
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr']) {
      child[stream].setEncoding('utf8').on('data', (text) => {
        output[stream] += text;
      });
    }
    const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
    return Object.assign(ended, { child });
  };
  const beeyard = (line) => start(process.execPath, [BIN, ...line.split(' ').filter(Boolean)]);
  const json = async (line) => JSON.parse((await beeyard(`${line} --json`)).stdout);
  return { folder, start, beeyard, json };
}
