import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, vi } from 'vitest';
import { main } from '../../../dist/cli.js';

export const BIN = fileURLToPath(new URL('../../beeyard/bin.js', import.meta.url));

let queue = Promise.resolve();

/** The built command in this process, which saves a start. It has one command line and one folder, so calls take turns. */
function callMain(folder, words) {
  const turn = queue.then(async () => {
    const [{ argv }, { console }, cwd] = [process, globalThis, process.cwd()];
    const outcome = { status: undefined, stdout: '', stderr: '' };
    const on = process.on.bind(process);
    const spies = [
      ...['stdout', 'stderr'].map((stream) =>
        vi.spyOn(process[stream], 'write').mockImplementation((text, done) => {
          outcome[stream] += text;
          done?.();
          return true;
        }),
      ),
      vi.spyOn(process.stdout, 'on').mockReturnThis(),
      vi
        .spyOn(process, 'on')
        .mockImplementation((event, listener) => (event.startsWith('SIG') ? on(event, listener) : process)),
      vi.spyOn(process, 'uptime').mockReturnValue(0),
      vi.spyOn(process, 'exit').mockImplementation(() => undefined),
    ];
    try {
      process.argv = [process.execPath, BIN, ...words];
      process.chdir(folder);
      await main('0.0.0');
      return { ...outcome, status: process.exitCode ?? 0 };
    } finally {
      for (const spy of spies) spy.mockRestore();
      Object.assign(process, { argv, exitCode: undefined }).chdir(cwd);
      globalThis.console = console;
    }
  });
  queue = turn.catch(() => undefined);
  return turn;
}

/**
 * A scratch folder with these files, and the built command run in it. `beeyard` starts a process, for signals and for
 * modules that keep state. `call` and `json` stay in this one. Words after the line are passed as they are.
 */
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
  const wordsOf = (line, more) => [...line.split(' ').filter(Boolean), ...more];
  const beeyard = (line, ...more) => start(process.execPath, [BIN, ...wordsOf(line, more)]);
  const call = (line, ...more) => callMain(folder, wordsOf(line, more));
  const json = async (line) => JSON.parse((await call(`${line} --json`)).stdout);
  return { folder, start, beeyard, call, json };
}
