export type { AssignmentProblem } from './problem.js';
