export { inWorkers, type WorkerOptions } from '@beeyard/node';
