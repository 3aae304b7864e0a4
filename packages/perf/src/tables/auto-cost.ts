import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { compilePagmo } from '../pagmo.js';
import { atMost, type Line, median, seeds } from '../table.js';

/** By dimensions: about a second of the peer's time. */
const EVALUATIONS: Record<number, number> = { 10: 1_000_000, 40: 100_000 };
const ROUNDS = 5;

/** What 'auto' itself costs, on Rosenbrock's function: cheap, yet it keeps a covariance matrix at work. */
export async function* autoCost(): AsyncGenerator<Line> {
  const pagmo = compilePagmo('pagmo-cmaes-cost');
  for (const dimensions of [10, 40]) {
    // The two take turns at the same work. Other work on the machine only adds time, so the fastest round counts.
    const args = [dimensions, EVALUATIONS[dimensions], 1];
    const rounds = seeds(ROUNDS).map(() => [Number(pagmo(...args)), nanoseconds(args)]);
    const columns = [0, 1].map((column) => rounds.map((round) => round[column]));
    for (const [column, name] of ["pagmo's cmaes", "'auto'"].entries()) {
      const times = columns[column];
      const measured = `${Math.min(...times).toFixed(0)} ns an evaluation (median ${median(times).toFixed(0)})`;
      yield { what: `${name}, ${dimensions} dimensions`, measured };
    }
    const [theirs, ours] = columns.map((times) => Math.min(...times));
    yield {
      what: `cost against pagmo, ${dimensions} dimensions`,
      measured: `${(ours / theirs).toFixed(2)}×`,
      goal: atMost(ours / theirs, 1, '×'),
    };
  }
}

/** In a process of its own, as pagmo is. */
function nanoseconds(args: readonly number[]): number {
  const program = fileURLToPath(new URL('../time-auto.ts', import.meta.url));
  return Number(
    execFileSync(process.execPath, [...process.execArgv, program, ...args.map(String)], { encoding: 'utf8' }),
  );
}
