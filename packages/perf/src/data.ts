import { join } from 'node:path';

/** The path of a public benchmark instance. They are not part of the project. */
export function dataPath(...parts: string[]): string {
  const folder = process.env.BEEYARD_DATA;
  if (!folder) throw new Error('this table needs public instances: set BEEYARD_DATA as docs/figures.md describes');
  return join(folder, ...parts);
}
