import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.env.BEEYARD_DATA && join(process.env.BEEYARD_DATA, 'tsplib');

export const noData = !folder;
export const dataTitle = (title: string): string => (noData ? `${title} (skipped: BEEYARD_DATA is not set)` : title);
export const dataFiles = (pattern: RegExp): string[] =>
  (folder ? readdirSync(folder) : []).filter((name) => pattern.test(name));
export const readData = (name: string): string => readFileSync(join(folder ?? '', name), 'utf8');
export const optimumOf = (file: string): number => JSON.parse(readData('optima.json'))[file.split('.')[0]];
