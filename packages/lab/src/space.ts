import type { Space } from '@beeyard/core';

/** A copy that can be spread, which an instance of a class cannot. A member that is wrong stays so, for the run to name. */
export function spaceOf<Solution>(space: Space<Solution>): Space<Solution> {
  const copy = { ...space };
  const isInherited = (owner: unknown): boolean => owner !== null && owner !== Object.prototype;
  for (let owner = Object.getPrototypeOf(space); isInherited(owner); owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) Reflect.set(copy, name, Reflect.get(space, name));
  }
  for (const [name, member] of Object.entries(copy)) {
    // An evaluator is a function with members, which binding would lose.
    if (typeof member === 'function' && name !== 'evaluator') Reflect.set(copy, name, member.bind(space));
  }
  return copy;
}
