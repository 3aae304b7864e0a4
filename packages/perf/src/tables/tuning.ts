import type { Line } from '../table.js';

export async function* tuning(): AsyncGenerator<Line> {}
