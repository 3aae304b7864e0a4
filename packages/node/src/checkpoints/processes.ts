import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { statusOf } from '../process-status.js';
import { codeOf } from '../system-error.js';

/** Stands for the birth of a process where the system does not tell it. */
const UNKNOWN = 'unknown';

/** Tells a process from any other that had its pid, before or after a reboot. */
export function birthOf(pid: number): string {
  return inspect(pid)?.birth ?? UNKNOWN;
}

/** A zombie is not alive, though it still answers to its pid. */
export function isAlive(pid: number, birth: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) !== 'EPERM') return false;
  }
  const found = inspect(pid);
  return !found || (!found.isZombie && (birth === UNKNOWN || birth === found.birth));
}

function inspect(pid: number): { isZombie: boolean; birth: string } | undefined {
  if (process.platform === 'win32') return undefined;
  try {
    const [state, ...start] = process.platform === 'linux' ? askProc(pid) : askPs(pid);
    return {
      isZombie: /^[ZX]/.test(state),
      birth: createHash('sha256').update(start.join()).digest('hex').slice(0, 12),
    };
  } catch {
    return undefined;
  }
}

function askProc(pid: number): string[] {
  const { state, start } = statusOf(pid);
  return [state, start, readFileSync('/proc/sys/kernel/random/boot_id', 'utf8')];
}

function askPs(pid: number): string[] {
  const env = { PATH: process.env.PATH, TZ: 'UTC', LC_ALL: 'C' };
  const line = execFileSync('ps', ['-o', 'stat=', '-o', 'lstart=', '-p', String(pid)], { encoding: 'utf8', env });
  return line.trim().split(/\s+/);
}
