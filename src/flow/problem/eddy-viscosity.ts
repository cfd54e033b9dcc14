import { checkFunction, checkOptions, checkPositive } from '../../core/checks.js';
import type { PositionFunction } from '../../grid/field.js';

/** A local model of the unresolved stresses. */
export interface EddyViscosity {
  readonly name: string;
  /** From the strain rate √(2 S:S) and the geometric mean of the cell's widths, at a point. */
  viscosity(strainRate: number, width: number, x: number, y: number, z: number): number;
  /** The eddy viscosity over the eddy diffusivity of scalars. */
  readonly prandtl: number;
}

export interface SmagorinskyOptions {
  /** Default 0.17. */
  readonly constant?: number;
  /** A factor on the mixing length, such as van Driest's near a wall. */
  readonly damping?: PositionFunction;
  /** Default 0.7. */
  readonly prandtl?: number;
}

/**
 * The Smagorinsky model, (constant · width)² · strain rate.
 *
 * @example
 * navierStokes({ ...problem, eddyViscosity: smagorinsky({ constant: 0.1 }) });
 */
export function smagorinsky(options: SmagorinskyOptions = {}): EddyViscosity {
  checkOptions('smagorinsky options', options, ['constant', 'damping', 'prandtl']);
  const constant = checkPositive('constant', options.constant ?? 0.17);
  const { damping = (): number => 1 } = options;
  checkFunction('damping', damping);
  return {
    name: 'smagorinsky',
    viscosity: (strainRate, width, x, y, z) => (constant * width * damping(x, y, z)) ** 2 * strainRate,
    prandtl: checkPositive('prandtl', options.prandtl ?? 0.7),
  };
}
