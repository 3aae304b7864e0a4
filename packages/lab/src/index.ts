export { targetShare } from './curves.js';
export { createExperiment, type Design, type Experiment, type ExperimentOptions } from './experiment.js';
export type { Method, Task } from './method.js';
export type { Problem } from './problem.js';
export { type LabRun, parseResults, type Results } from './results.js';
export { bbobSuite, type SuiteOptions } from './suites.js';
export { type Comparison, type Summary, type SummaryOptions, type SummaryRow, summarize } from './summary.js';
export { formatResults, RESULT_FORMATS, type ResultFormat } from './tables.js';
