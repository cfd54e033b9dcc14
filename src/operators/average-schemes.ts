// Cell averages are differences of the primitive, so each scheme on them is a centered scheme of one degree more.
import type { Scheme } from './scheme.js';
import { mirroredStencil } from './stencils.js';

/** The scheme that takes cell averages, from the centered one that takes their primitive. */
export function onAverages(name: string, { degree, left, right, order, citation }: Scheme): Scheme {
  const outward = right.weights.filter((_, k) => right.offsets[k] > 0);
  const sums = outward.map((_, k) => outward.slice(k).reduce((sum, weight) => sum + weight));
  const sign = degree % 2 === 1 ? 1 : -1;
  const summed = Number.isInteger(right.offsets[0])
    ? mirroredStencil(sums, sign)
    : mirroredStencil(sums.slice(1), sign, sums[0]);
  return Object.freeze({
    name: `${name}, order ${order}`,
    citation,
    degree: degree - 1,
    order,
    input: 'averages',
    left,
    right: summed,
  });
}
