export function isSame(one: ArrayLike<number>, other: ArrayLike<number>): boolean {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  return at === one.length && at === other.length;
}
