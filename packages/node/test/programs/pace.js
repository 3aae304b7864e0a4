/** With env SLOW every evaluation takes 2 ms, so that a kill finds the run at work. */
export function pace() {
  if (process.env.SLOW) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}
