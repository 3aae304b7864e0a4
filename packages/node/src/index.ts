export { type CheckpointOptions, checkpointFile } from './checkpoints/checkpoint-file.js';
export { loadModule, type ModuleExports } from './load-module.js';
export { locateModule } from './locate-module.js';
export { moduleIdentity, type Source, sourceIdentity } from './source.js';
export { threadCrew } from './threads/crew.js';
export { inWorkers, type WorkerOptions } from './threads/in-workers.js';
export { answerRequest, type Request } from './threads/inside.js';
