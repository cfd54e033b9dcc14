import { describe } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { sumOf } from '../core/reductions.js';
import { LAGRANGE, LELE } from './citations.js';
import { lagrangeWeights } from './lagrange.js';
import type { Scheme, SchemeInfo, SchemeRow } from './scheme.js';
import { mirroredStencil } from './stencils.js';

export type SchemeLabel = Pick<Scheme, 'name' | 'citation' | 'degree' | 'order'>;

/** A centered scheme from the right halves of its stencils. A collocated one gets the central weight that consistency needs. */
export function centered(label: SchemeLabel, staggered: boolean, left: number[], right: number[]): Scheme {
  const odd = label.degree % 2 === 1;
  const center = odd ? 0 : -2 * sumOf(right);
  return Object.freeze({
    ...label,
    left: mirroredStencil(left, 1, 1),
    right: mirroredStencil(right, odd ? -1 : 1, staggered ? undefined : center),
  });
}

/** The explicit schemes of one kind, and the compact ones from order 4 up, given by the halves of their two stencils. */
function family(kind: string, degree: number, staggered: boolean, halves: [number[], number[]][]): Scheme[] {
  const explicit = [2, 4, 6, 8].map((order) => {
    const points = Array.from({ length: order + (staggered ? 0 : 1) }, (_, k) => k);
    const right = lagrangeWeights(points, (points.length - 1) / 2, degree).slice(-order / 2);
    const name = `explicit ${kind}, order ${order}`;
    return centered({ name, citation: LAGRANGE, degree, order }, staggered, [], right);
  });
  const compact = halves.map(([left, right], k) => {
    const order = 4 + 2 * k;
    const name = `compact ${kind}, order ${order}`;
    return centered({ name, citation: LELE, degree, order }, staggered, left, right);
  });
  return [...explicit, ...compact];
}

let standard: readonly Scheme[] | undefined;

/** The standard centered schemes. Those of one kind come by rising order. Compact ones are tridiagonal up to order 8. */
export function standardSchemes(): readonly Scheme[] {
  standard ??= Object.freeze([
    ...family('first derivative', 1, false, [
      [[1 / 4], [3 / 4]],
      [[1 / 3], [7 / 9, 1 / 36]],
      [[3 / 8], [25 / 32, 1 / 20, -1 / 480]],
      [
        [1 / 2, 1 / 20],
        [17 / 24, 101 / 600, 1 / 600],
      ],
    ]),
    ...family('second derivative', 2, false, [
      [[1 / 10], [6 / 5]],
      [[2 / 11], [12 / 11, 3 / 44]],
      [[9 / 38], [147 / 152, 51 / 380, -23 / 6840]],
      [
        [334 / 899, 43 / 1798],
        [1065 / 1798, 519 / 1798, 79 / 16182],
      ],
    ]),
    ...family('staggered derivative', 1, true, [
      [[1 / 22], [12 / 11]],
      [[9 / 62], [63 / 62, 17 / 186]],
      [[25 / 118], [2675 / 2832, 925 / 5664, -61 / 28320]],
      [
        [96850 / 288529, 9675 / 577058],
        [683425 / 865587, 505175 / 1731174, 69049 / 8655870],
      ],
    ]),
    ...family('interpolation', 0, true, [
      [[1 / 6], [2 / 3]],
      [[3 / 10], [3 / 4, 1 / 20]],
      [[5 / 14], [25 / 32, 5 / 64, -1 / 448]],
      [
        [10 / 21, 5 / 126],
        [5 / 6, 5 / 28, 1 / 252],
      ],
    ]),
  ]);
  return standard;
}

export function isStaggered({ right }: SchemeRow): boolean {
  return !Number.isInteger(right.offsets[0]);
}

export function isCompact({ left }: SchemeRow): boolean {
  return left.offsets.length > 1;
}

export function usesAverages({ input, output }: SchemeInfo): boolean {
  return input === 'averages' || output === 'averages';
}

/** The standard schemes of one kind, by rising order. Order 2 belongs to the compact family too, with α = 0. */
export function schemeFamily(degree: number, staggered: boolean, compact: boolean): Scheme[] {
  return standardSchemes().filter(
    (scheme) =>
      scheme.degree === degree &&
      isStaggered(scheme) === staggered &&
      (isCompact(scheme) === compact || scheme.order === 2),
  );
}

export function standardScheme(
  degree: number,
  staggered: boolean,
  accuracy: number,
  compact: boolean = true,
): Scheme {
  const family = schemeFamily(degree, staggered, compact);
  const scheme = family.find(({ order }) => order === accuracy);
  if (scheme) return scheme;
  const kind = `${compact ? 'compact' : 'explicit'} ${staggered ? 'staggered' : 'collocated'} scheme of degree ${describe(degree)}`;
  const orders = family.map(({ order }) => order).join(', ');
  const message = orders
    ? `accuracy must be one of ${orders} for a ${kind}; got ${describe(accuracy)}`
    : `there is no built-in ${kind}`;
  throw new PadeflowError('UNSUPPORTED', message);
}
