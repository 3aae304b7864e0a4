import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Optimizer } from './bbob-score.js';

export type PagmoMethod = 'cmaes' | 'de1220' | 'bee_colony' | 'pso';

type Search = (
  method: PagmoMethod,
  objective: () => number,
  point: Float64Array,
  low: Float64Array,
  high: Float64Array,
  seed: number,
  maxEvaluations: number,
  target: number,
) => void;

let search: Search | undefined;

/** One of pagmo's optimizers, for JavaScript functions. Its settings are in peers/pagmo-methods.hpp. */
export function pagmoOptimizer(method: PagmoMethod): Optimizer {
  return (objective, { bounds, seed, maxEvaluations, target }) => {
    search ??= compile();
    const [low, high] = [0, 1].map((side) => Float64Array.from(bounds, (range) => range[side]));
    const shared = new Float64Array(bounds.length);
    const point = Array.from(shared);
    const evaluate = (): number => {
      for (let i = 0; i < point.length; i++) point[i] = shared[i];
      return objective(point);
    };
    search(method, evaluate, shared, low, high, seed, maxEvaluations, target);
  };
}

function compile(): Search {
  const source = fileURLToPath(new URL('../peers/pagmo-addon.cpp', import.meta.url));
  const folder = fileURLToPath(new URL('../node_modules/.cache/', import.meta.url));
  const addon = join(folder, 'pagmo-addon.node');
  const headers = join(process.execPath, '../../include/node');
  mkdirSync(folder, { recursive: true });
  try {
    const flags = ['-O2', '-std=c++17', '-shared', '-fPIC', '-I/usr/include/eigen3', `-I${headers}`];
    execFileSync('g++', [...flags, source, '-o', addon, '-lpagmo', '-lboost_serialization', '-ltbb']);
  } catch (cause) {
    throw new Error(`this table needs g++, pagmo (libpagmo-dev) and Node's headers in ${headers}`, { cause });
  }
  return createRequire(import.meta.url)(addon);
}
