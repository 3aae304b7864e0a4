import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const INSTALL = 'apt-get install g++ libpagmo-dev libeigen3-dev libboost-serialization-dev libtbb-dev';

/** Compiles a file of peers/ with these further flags, and gives the path of what was built. */
export function compile(name: string, output: string, ...flags: string[]): string {
  const source = fileURLToPath(new URL(`../peers/${name}.cpp`, import.meta.url));
  const folder = fileURLToPath(new URL('../node_modules/.cache/', import.meta.url));
  mkdirSync(folder, { recursive: true });
  try {
    const libraries = ['-lpagmo', '-lboost_serialization', '-ltbb'];
    execFileSync('g++', [
      '-O2',
      '-std=c++17',
      '-I/usr/include/eigen3',
      ...flags,
      source,
      '-o',
      folder + output,
      ...libraries,
    ]);
  } catch (cause) {
    throw new Error(`this table needs pagmo: ${INSTALL}`, { cause });
  }
  return folder + output;
}

/** Compiles one of the programs in peers/, and gives a function that runs it and returns what it prints. */
export function compilePagmo(name: string): (...args: (string | number)[]) => string {
  const program = compile(name, name);
  return (...args) => execFileSync(program, args.map(String), { encoding: 'utf8' });
}
