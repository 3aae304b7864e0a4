export { parseColumns } from './csv/named-columns.js';
export { placesOf } from './csv/names.js';
export { type InstanceOptions, parseInstances } from './detect.js';
export { type Instance, sizeOf } from './instance.js';
export { formatSolution, parseSolution, SOLUTION_FORMATS } from './solutions.js';
export { parseTsplib } from './tsplib/instance.js';
