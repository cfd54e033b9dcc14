import type { Axis } from '../grid/axis.js';
import { standardScheme } from '../operators/schemes.js';
import { schemeSymbol } from '../operators/symbol.js';
import { packedDftMaps } from '../transforms/fourier-maps.js';
import { inverseTrigonometricMap, trigonometricMap } from '../transforms/trigonometric-maps.js';
import type { AxisModes } from './modal.js';

/**
 * The basis in which the half-staggered divergence of the gradient is diagonal along a uniform axis: Fourier
 * modes, or cosines between mirrors. A is minus the squared modified wavenumber and B the squared transfer
 * function of the interpolation: Laizet and Lamballais (2009), eqs 33, 35 and 44.
 */
export function halfStaggeredModes(line: Axis, accuracy: number): AxisModes {
  const { cells, periodic, spacing } = line;
  const period = periodic ? cells : 2 * cells;
  const squares = (degree: number): Float64Array => {
    const scheme = standardScheme(degree, true, accuracy);
    return line.centers.map(
      (_, m) => Math.hypot(...schemeSymbol(scheme, periodic ? Math.ceil(m / 2) : m, period)) ** 2,
    );
  };
  const maps = periodic
    ? packedDftMaps(cells)
    : { forward: trigonometricMap('cosine', 2, cells), inverse: inverseTrigonometricMap('cosine', 2, cells) };
  return {
    ...maps,
    pencil: { reach: 0, a: squares(1).map((square) => -square / spacing ** 2), b: squares(0) },
  };
}
