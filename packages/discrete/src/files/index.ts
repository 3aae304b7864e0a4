export { parseTsplib } from './tsplib/instance.js';
export { parseTsplibTour } from './tsplib/tour.js';
