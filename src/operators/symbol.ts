import { type ComplexNumber, div } from '../core/complex.js';
import { unitRoot } from '../kernels/unit-circle.js';
import type { SchemeRow, Stencil } from './scheme.js';

function response({ offsets, weights }: Stencil, mode: number, period: number): ComplexNumber {
  let [re, im] = [0, 0];
  // From both ends inward, so that the terms of a symmetric stencil cancel exactly.
  for (let k = 0; k < offsets.length; k++) {
    const j = k % 2 === 0 ? k / 2 : offsets.length - (k + 1) / 2;
    const [cos, sin] = unitRoot(2 * offsets[j] * mode, 2 * period);
    re += weights[j] * cos;
    im += weights[j] * sin;
  }
  return [re, im];
}

/**
 * The complex factor by which a scheme multiplies the wave that has `mode` periods in `period` cells of width 1.
 * A centered first derivative gives i times the modified wavenumber. Its zeros are exact.
 */
export function schemeSymbol({ left, right }: SchemeRow, mode: number, period: number): ComplexNumber {
  return div(response(right, mode, period), response(left, mode, period));
}
