import type { Line } from '../table.js';

export async function* protein(): AsyncGenerator<Line> {}
