export { type CheckOptions, checkContext } from './check-context.js';
export type { CheckReport, Finding } from './findings.js';
