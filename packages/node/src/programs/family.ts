import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

/**
 * The process groups of a program that was started as the leader of a session: its own, and on Linux those that its
 * descendants have made, as `timeout`, `setsid` and a shell's job control do.
 */
export function groupsUnder(leader: number): number[] {
  const others = process.platform === 'linux' ? listProcesses() : [];
  const family = new Set(others.filter(({ session }) => session === leader));
  for (const { pid } of family) for (const other of others) if (other.parent === pid) family.add(other);
  return [...new Set([leader, ...Array.from(family, ({ group }) => group)])];
}

/** A group that is gone is passed over. */
export function signalGroup(group: number, signal: 'SIGTERM' | 'SIGKILL'): void {
  try {
    if (process.platform !== 'win32') process.kill(-group, signal);
    else if (signal === 'SIGTERM') spawnSync('taskkill', ['/pid', String(group), '/t', '/f']);
  } catch {
    // It has ended by itself.
  }
}

/** Fields 4 to 6 of proc_pid_stat(5). */
function listProcesses(): Record<'pid' | 'parent' | 'group' | 'session', number>[] {
  const pids = unlessGone(() => readdirSync('/proc').filter((name) => /^\d+$/.test(name)));
  return pids.flatMap((pid) =>
    unlessGone(() => {
      const [, parent, group, session] = readFileSync(`/proc/${pid}/stat`, 'utf8')
        .replace(/^.*\) /s, '')
        .split(' ', 4)
        .map(Number);
      return [{ pid: Number(pid), parent, group, session }];
    }),
  );
}

function unlessGone<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch {
    return [];
  }
}
