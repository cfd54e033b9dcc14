import fc from 'fast-check';
import { copyInto, forEachIndex, zeros } from '../../src/core/arrays.js';
import { random, randomArray } from './numbers.js';

export const BACKENDS = ['simd', 'typescript'] as const;

/** A view of the given shape with permuted, padded, skipping and reversed strides. */
export function oddView(shape, seed) {
  const next = random(seed);
  const order = shape
    .map((_, d) => [next(), d])
    .sort((a, b) => a[0] - b[0])
    .map(([, d]) => d);
  const steps = shape.map(() => [1, 1, -1, 2][Math.floor(2 * next() + 2)]);
  const padded = order.map((d) => shape[d] * Math.abs(steps[d]) + 1);
  const view = zeros(padded)
    .transpose(...shape.map((_, d) => order.indexOf(d)))
    .step(...steps)
    .hi(...shape);
  copyInto(view, randomArray(shape, seed));
  return view;
}

/** Where lines lie: the lengths of the other dimensions, the line's place among them, and a seed. */
export const arrangement = fc
  .record({
    others: fc.array(fc.integer({ min: 1, max: 19 }), { maxLength: 3 }),
    place: fc.nat(3),
    seed: fc.nat(),
  })
  .map(({ others, place, seed }) => {
    const dim = place % (others.length + 1);
    return { dim, seed, shapeFor: (length) => others.toSpliced(dim, 0, length) };
  });

/** Applies `map`, a function of plain arrays, to every line by `get` and `set`. */
export function mapLines(array, dim, map) {
  let result = null;
  forEachIndex(array.shape.with(dim, 1), (index) => {
    const line = map(Array.from({ length: array.shape[dim] }, (_, i) => array.get(...index.with(dim, i))));
    result ??= zeros(array.shape.with(dim, line.length));
    for (const [i, value] of line.entries()) result.set(...index.with(dim, i), value);
  });
  return result;
}
