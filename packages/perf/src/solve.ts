import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../beeyard/bin.js', import.meta.url));

/** Has the command tell its peak memory, in kB, as it exits. */
const TELL_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

export interface Solved {
  readonly solution: number[];
  readonly fitness: number;
  /** From the start of the process to its end. */
  readonly seconds: number;
  readonly megabytes: number;
}

/** Runs the built `beeyard solve`, as a user does. */
export function solve(file: string, flags: Readonly<Record<string, number>>): Solved {
  const args = Object.entries(flags).map(([flag, value]) => `--${flag}=${value}`);
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', TELL_MEMORY, BIN, 'solve', file, ...args, '--json'],
    {
      encoding: 'utf8',
      maxBuffer: Infinity,
    },
  );
  if (status !== 0) throw new Error(`solve ${file} failed: ${stderr}`);
  return { ...JSON.parse(stdout), seconds: (performance.now() - start) / 1000, megabytes: Number(stderr) / 1024 };
}
