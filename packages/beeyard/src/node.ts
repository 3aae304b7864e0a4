export {
  type CheckpointOptions,
  checkpointFile,
  inProgram,
  inWorkers,
  type ProgramCall,
  type ProgramOptions,
  type WorkerOptions,
} from '@beeyard/node';
