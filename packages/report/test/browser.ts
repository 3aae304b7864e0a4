import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect } from 'vitest';

const executablePath =
  process.env.CHROMIUM ||
  process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);

const args = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const isSkipped = !executablePath && !process.env.CI;

/** The title of a test that needs the browser. */
export const titled = (title) => (isSkipped ? `${title} (skipped: no chromium on PATH or in CHROMIUM)` : title);

export function launch() {
  expect(executablePath, 'CI needs chromium on PATH, or its path in CHROMIUM').toBeTruthy();
  return chromium.launch({ executablePath, args });
}
