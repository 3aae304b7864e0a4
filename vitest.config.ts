import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import projects from './vitest.workspace.js';

/** Many tests wait for other processes, so there is one worker more than there are cores. */
const maxWorkers = availableParallelism() + 1;

export default defineConfig({ test: { projects, maxWorkers, testTimeout: 60_000, hookTimeout: 180_000 } });
