/** Prints the nanoseconds that an evaluation of Sphere takes in `minimize`. Arguments: dimensions, sources, evaluations. */
import { minimize } from 'beeyard';
import { sphere } from 'beeyard/benchmarks';
import { Bench } from 'tinybench';

const [dimensions, sources, maxEvaluations] = process.argv.slice(2).map(Number);
const { evaluate, bounds } = sphere({ dimensions });

const bench = new Bench({ time: 0, iterations: 1, warmupTime: 0, warmupIterations: 3, throws: true });
bench.add('minimize', () => minimize(evaluate, { bounds, method: 'abc', sources, seed: 1, maxEvaluations }), {
  async: true,
});
const [{ result }] = await bench.run();
if (result.state !== 'completed') throw new Error(`the timing ended as ${result.state}`);
console.log((result.latency.mean * 1e6) / maxEvaluations);
