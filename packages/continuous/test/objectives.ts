export const square = (bound, dimensions = 2) => Array.from({ length: dimensions }, () => [-bound, bound]);

/** Keeps a copy of each point in `seen`, far more cheaply than `vi.fn`. `score` is also given the call's number. */
export function spy(score) {
  const seen = [];
  return Object.assign((x) => score(x, seen.push([...x])), { seen });
}
