/**
 * Minimizes a shifted, axis-parallel ellipsoid with 'auto', and prints the value, the evaluations, the seconds and the
 * process's peak megabytes. The last arguments: dimensions, condition, evaluations, target.
 */
import { existsSync, readFileSync } from 'node:fs';
import { createRng } from 'beeyard';
import { createExperiment } from 'beeyard/benchmarks';

const [dimensions, condition, maxEvaluations, target] = process.argv.slice(-4).map(Number);
const bounds = Array.from({ length: dimensions }, (): [number, number] => [-5, 5]);
const rng = createRng(dimensions);
const centre = Float64Array.from(bounds, () => rng.between(-4, 4));
const weights = centre.map((_, i) => condition ** (i / (dimensions - 1)));

function ellipsoid(x: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += weights[i] * (x[i] - centre[i]) * (x[i] - centre[i]);
  return sum;
}

/** On Linux, `maxRSS` starts from the size of the parent process; VmHWM is this one's own. */
function peakKilobytes(): number {
  const status = '/proc/self/status';
  const own = existsSync(status) && /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'));
  return own ? Number(own[1]) : process.resourceUsage().maxRSS;
}

const problems = [{ name: 'ellipsoid', evaluate: ellipsoid, bounds, target }];
const { runs } = await createExperiment({ problems, methods: ['auto'], seeds: 1, maxEvaluations }).run();
const [{ fitness, evaluations, seconds }] = runs;
console.log(fitness, evaluations, seconds, peakKilobytes() / 1024);
