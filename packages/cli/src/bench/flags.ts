import type { RunFlags } from '../flags.js';

type Shared = 'evaluations' | 'seconds' | 'runs' | 'seed' | 'workers' | 'redis' | 'checkpoint';
type SharedOutput = 'record' | 'report' | 'history' | 'json' | 'quiet';

export interface BenchFlags extends Pick<RunFlags, Shared | SharedOutput> {
  readonly methods?: string;
  readonly dimensions?: number;
  readonly tune?: string;
  readonly trials?: number;
  readonly format?: string;
  readonly alpha?: number;
  readonly out?: string;
}
