export type { ExperimentFigures, ExperimentRecord } from './experiment.js';
export type { Picture } from './picture.js';
export { type AnyRecord, experimentRecord, formatRecord, parseRecord } from './record.js';
export type { RunRecord } from './run.js';
