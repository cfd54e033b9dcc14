import { describe } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import type { Scheme } from './scheme.js';
import { mirroredStencil } from './stencils.js';

const LELE = 'Lele (1992), J. Comput. Phys. 103, 16-42';

/** A centered scheme from the right halves of its stencils. A collocated one gets the central weight that consistency needs. */
function centered(
  name: string,
  degree: number,
  order: number,
  staggered: boolean,
  left: number[],
  right: number[],
): Scheme {
  const center = degree % 2 === 1 ? 0 : -2 * right.reduce((sum, weight) => sum + weight, 0);
  return Object.freeze({
    name,
    citation: LELE,
    degree,
    order,
    left: mirroredStencil(left, 1, 1),
    right: mirroredStencil(right, degree % 2 === 1 ? -1 : 1, staggered ? undefined : center),
  });
}

/** The standard centered schemes, by rising order. */
export function standardSchemes(): readonly Scheme[] {
  return [
    centered('compact first derivative, order 4', 1, 4, false, [1 / 4], [3 / 4]),
    centered('compact first derivative, order 6', 1, 6, false, [1 / 3], [7 / 9, 1 / 36]),
    centered('compact second derivative, order 4', 2, 4, false, [1 / 10], [6 / 5]),
    centered('compact second derivative, order 6', 2, 6, false, [2 / 11], [12 / 11, 3 / 44]),
    centered('compact staggered derivative, order 4', 1, 4, true, [1 / 22], [12 / 11]),
    centered('compact staggered derivative, order 6', 1, 6, true, [9 / 62], [63 / 62, 17 / 186]),
    centered('compact interpolation, order 4', 0, 4, true, [1 / 6], [2 / 3]),
    centered('compact interpolation, order 6', 0, 6, true, [3 / 10], [3 / 4, 1 / 20]),
  ];
}

export function isStaggered({ right }: Scheme): boolean {
  return !Number.isInteger(right.offsets[0]);
}

export function isCompact({ left }: Scheme): boolean {
  return left.offsets.length > 1;
}

/** The standard schemes of one kind, by rising order. */
export function schemeFamily(degree: number, staggered: boolean, compact: boolean): Scheme[] {
  return standardSchemes().filter(
    (scheme) =>
      scheme.degree === degree && isStaggered(scheme) === staggered && isCompact(scheme) === compact,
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
