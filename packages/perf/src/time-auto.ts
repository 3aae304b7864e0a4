/** Prints the nanoseconds that an evaluation of Rosenbrock's function takes in 'auto'. Arguments: dimensions, evaluations, seed. */
import { minimize } from 'beeyard';

const [dimensions, maxEvaluations, seed] = process.argv.slice(2).map(Number);
const bounds = Array.from({ length: dimensions }, (): [number, number] => [-5, 5]);

function rosenbrock(x: readonly number[]): number {
  let sum = 0;
  for (let i = 1; i < x.length; i++) {
    const across = x[i] - x[i - 1] * x[i - 1];
    const along = 1 - x[i - 1];
    sum += 100 * across * across + along * along;
  }
  return sum;
}

// The first run is for V8 to compile, as g++ has for the peer.
await minimize(rosenbrock, { bounds, method: 'auto', seed, maxEvaluations });
const start = performance.now();
const { evaluations } = await minimize(rosenbrock, { bounds, method: 'auto', seed, maxEvaluations });
console.log(((performance.now() - start) * 1e6) / evaluations);
