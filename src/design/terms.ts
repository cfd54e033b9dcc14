import type { ComplexNumber } from '../core/complex.js';
import type { Sampling } from '../operators/scheme.js';
import { type Fraction, ratio } from './fractions.js';

/** What one weight of a relation multiplies: a derivative of f, at a point or averaged over a cell of width 1. */
export interface Term {
  readonly side: 'left' | 'right' | 'boundary';
  readonly offset: number;
  readonly degree: number;
  readonly sampling: Sampling;
}

/** xᵐ / m! at a multiple of 1/2. */
function monomial(x: number, m: number): Fraction {
  let value = ratio(1);
  for (let k = 1; k <= m; k++) value = value.mul(ratio(2 * x, 2 * k));
  return value;
}

/** The share of a term in right side minus left side, for f = xᵐ / m!. */
export function moment({ side, offset, degree, sampling }: Term, m: number): Fraction {
  if (m < degree) return ratio(0);
  const value =
    sampling === 'values'
      ? monomial(offset, m - degree)
      : monomial(offset + 0.5, m - degree + 1).sub(monomial(offset - 0.5, m - degree + 1));
  return side === 'left' ? value.neg() : value;
}

/** The value of a term for f = exp(i w x). */
export function wave({ offset, degree, sampling }: Term, w: number): ComplexNumber {
  const size = w ** degree * (sampling === 'values' ? 1 : Math.sin(w / 2) / (w / 2));
  const phase = w * offset + (degree * Math.PI) / 2;
  return [size * Math.cos(phase), size * Math.sin(phase)];
}
