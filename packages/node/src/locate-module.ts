import { accessSync, constants, statSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { OptionError, show } from '@beeyard/core';
import { reasonOf } from './system-error.js';

/** The readable file that a user named as the workers' module. `maker` is the function that they called. */
export function locateModule(module: unknown, maker: string): URL {
  const refuse = (problem: string): never => {
    const form = `${maker}(new URL('./cost.js', import.meta.url))`;
    throw new OptionError('module', `${problem}. Name a file whose default export is the function: ${form}`);
  };
  if (typeof module === 'function') return refuse('is a function, which cannot be sent to a worker');
  if (typeof module !== 'string' && !(module instanceof URL))
    return refuse(`must be a file's URL or path, got ${show(module)}`);
  try {
    const path = module instanceof URL || module.startsWith('file:') ? fileURLToPath(module) : module;
    accessSync(path, constants.R_OK);
    if (statSync(path).isFile()) return pathToFileURL(path);
  } catch (error) {
    return refuse(`${module} cannot be read: ${reasonOf(error)}`);
  }
  return refuse(`${module} is not a file`);
}
