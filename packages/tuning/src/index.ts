export { type TuningOptions, tuningContext } from './context.js';
export type { Parameter, TuningSpace, ValuesOf } from './layout.js';
export { type TuneOptions, type TuneResult, tune } from './tune.js';
