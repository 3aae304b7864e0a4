export { parseFlowShop } from './flow-shop.js';
export { parseKnapsack } from './knapsack.js';
export { parseQaplib } from './qaplib.js';
export { parseTsplib } from './tsplib/instance.js';
export { parseTsplibTour } from './tsplib/tour.js';
