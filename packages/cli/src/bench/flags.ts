import type { RecordFlags } from '../records/record-files.js';

export interface BenchFlags extends RecordFlags {
  readonly methods?: string;
  readonly dimensions?: number;
  readonly evaluations?: number;
  readonly seconds?: number;
  readonly runs?: number;
  readonly seed?: number;
  readonly workers?: number;
  readonly redis?: string;
  readonly checkpoint?: string;
  readonly tune?: string;
  readonly trials?: number;
  readonly format?: string;
  readonly json?: boolean;
  readonly alpha?: number;
  readonly out?: string;
  readonly history?: string;
  readonly quiet?: boolean;
}
