import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const INSTALL = 'apt-get install g++ libpagmo-dev libeigen3-dev libboost-serialization-dev libtbb-dev';

/** Compiles one of the programs in peers/, and gives a function that runs it and returns what it prints. */
export function compilePagmo(name: string): (...args: (string | number)[]) => string {
  const source = fileURLToPath(new URL(`../peers/${name}.cpp`, import.meta.url));
  const folder = fileURLToPath(new URL('../node_modules/.cache/', import.meta.url));
  mkdirSync(folder, { recursive: true });
  try {
    const flags = ['-O2', '-std=c++17', '-I/usr/include/eigen3'];
    execFileSync('g++', [...flags, source, '-o', folder + name, '-lpagmo', '-lboost_serialization', '-ltbb']);
  } catch (cause) {
    throw new Error(`this table needs pagmo: ${INSTALL}`, { cause });
  }
  return (...args) => execFileSync(folder + name, args.map(String), { encoding: 'utf8' });
}
