import { callback, messageOf, parseOptions } from '@beeyard/core';
import { type Block, checkBlock, copyOf } from './block.js';

export interface Mapping<Inner, Value> {
  /** Builds your value. It is given a copy, which it may change or keep. */
  readonly to: (inner: Inner) => Value;
  /** Undoes `to`, and changes nothing. */
  readonly from: (value: Value) => Inner;
}

/** A block's values as a type of your own, such as a class. Snapshots store what `from` gives. */
export function mapped<Inner, Value>(block: Block<Inner>, mapping: Mapping<NoInfer<Inner>, Value>): Block<Value>;
export function mapped(block: Block<unknown>, mapping: Mapping<unknown, unknown>): Block<unknown> {
  checkBlock(block, 'block');
  const convert = callback<(value: unknown) => unknown>();
  const { to, from } = parseOptions({ to: convert, from: convert }, mapping);
  return {
    kind: 'mapped',
    size: block.size,
    count: block.count,
    description: `mapped(${block.description})`,
    make: (rng) => to(block.make(rng)),
    move: (value, partner, rng) => to(copyOf(block, block.move(from(value), from(partner), rng))),
    fault(value, path) {
      try {
        return block.fault(from(value), `from(${path})`);
      } catch (thrown) {
        return `from(${path}) threw: ${messageOf(thrown)}`;
      }
    },
    encode: (value) => block.encode(from(value)),
    decode: (code) => to(block.decode(code)),
  };
}
