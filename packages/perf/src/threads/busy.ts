/** The sphere, after keeping its thread busy for so many microseconds. */
export default function busy(x: readonly number[], microseconds: number): number {
  const end = performance.now() + microseconds / 1000;
  while (performance.now() < end);
  return x.reduce((sum, value) => sum + value * value, 0);
}
