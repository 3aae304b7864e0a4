#!/usr/bin/env node
// Not built, so that package managers find it to link before dist/ exists.
import { readFileSync } from 'node:fs';
import { main } from '../../dist/cli.js';

await main(JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version);
