export { ackley, griewank, levy, penalized1, penalized2, rastrigin, schwefel226 } from './multimodal.js';
export { beale, easom, goldsteinPrice } from './planar.js';
export { quarticNoise, rosenbrock, schwefel12, schwefel221, schwefel222, sphere, step } from './unimodal.js';
