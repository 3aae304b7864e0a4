export { type CheckpointOptions, checkpointFile, inWorkers, type WorkerOptions } from '@beeyard/node';
