export { assignmentContext } from './context.js';
export { assignmentCost } from './cost.js';
export type { AssignmentProblem } from './problem.js';
