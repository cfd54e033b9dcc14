// The evaluation of a user's eddy model.
import { invalid } from '../../core/checks.js';
import { describePoint } from '../../grid/curvilinear/frame.js';
import type { EddyViscosity } from '../problem/eddy-viscosity.js';

/** A model may give anything once the flow has blown up, which is left for the run to report. */
export const isBadViscosity = (viscosity: number, strainRate: number): boolean =>
  !(viscosity >= 0) && Number.isFinite(strainRate);

export function badViscosity(model: string, viscosity: number, point: readonly number[]): Error {
  return invalid(
    `the eddy viscosity of ${model} at ${describePoint(point)}`,
    'a number of 0 or more',
    viscosity,
  );
}

/** Replaces the squared strain rate 2 S:S at some points by the eddy viscosity. */
export type ViscosityOfStrain = (values: Float64Array) => void;

/**
 * @param widths The geometric mean of the cell's widths at each point.
 * @param forEachPoint Visits the points, with the index of each.
 */
export function viscosityOfStrain(
  model: EddyViscosity,
  widths: Float64Array,
  forEachPoint: (visit: (x: number, y: number, z: number, n: number) => void) => void,
): ViscosityOfStrain {
  return (values) =>
    forEachPoint((x, y, z, n) => {
      const strainRate = Math.sqrt(values[n]);
      values[n] = model.viscosity(strainRate, widths[n], x, y, z);
      if (isBadViscosity(values[n], strainRate)) throw badViscosity(model.name, values[n], [x, y, z]);
    });
}
