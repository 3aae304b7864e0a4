import { readFileSync } from 'node:fs';

export interface ProcessStatus {
  readonly pid: number;
  /** A letter, such as Z for a zombie. */
  readonly state: string;
  readonly parent: number;
  readonly group: number;
  readonly session: number;
  /** In clock ticks since the boot. */
  readonly start: string;
}

/** Linux only: fields 3 to 6 and 22 of proc_pid_stat(5). Throws if there is no such process. */
export function statusOf(pid: number): ProcessStatus {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  // They follow the program's name, which may hold spaces and brackets.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [parent, group, session] = fields.slice(1, 4).map(Number);
  return { pid, state: fields[0], parent, group, session, start: fields[19] };
}
