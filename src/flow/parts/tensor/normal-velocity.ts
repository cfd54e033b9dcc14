// The normal velocity on the sides of a tensor grid, at nodes or at faces.
import { sumOf } from '../../../core/reductions.js';
import type { Field } from '../../../grid/field.js';
import { rateOfChange } from '../data-rate.js';
import { exitSpeed } from '../exits.js';
import {
  balancingSides,
  evenly,
  type FluxPoints,
  inProportion,
  outwardFlux,
  removeNetFlux,
} from '../flux-balance.js';
import { isOpen } from '../side-kinds.js';
import type { TensorSide } from './sides.js';

/** A side with the points of the velocity component `dim` that lie on it. */
export type NormalSide = TensorSide & FluxPoints;

/** The speed at which an exit carries the flow out. */
export function speedOfExit(side: NormalSide, velocity: readonly Field[]): number {
  return exitSpeed(side.condition, outwardFlux(side, velocity[side.dim].data) / sumOf(side.areas));
}

/**
 * A function that makes the net flux 0. Exits take up the difference evenly. Without one it is only the error of the
 * quadrature, and the inflow sides are rescaled.
 */
export function fluxBalancer(sides: readonly NormalSide[]): (velocity: readonly Field[]) => void {
  const takers = balancingSides(sides);
  const share = takers[0]?.condition.kind === 'inflow' ? inProportion : evenly;
  return (velocity) => removeNetFlux(sides, takers, ({ dim }) => velocity[dim].data, share);
}

/**
 * Gives the normal component on each side that prescribes it the rate of its data, differenced over `step`.
 *
 * @param velocityAt Any fields that hold the data of a time on their sides.
 */
export function imposeNormalRates(
  sides: readonly NormalSide[],
  velocityAt: (t: number) => readonly Field[],
  { t, step }: { readonly t: number; readonly step: number },
  rates: readonly Field[],
): void {
  const closed = sides.filter(({ condition }) => !isOpen(condition));
  function gather(time: number, out: Float64Array): void {
    const velocity = velocityAt(time);
    let k = 0;
    for (const { dim, indices } of closed) for (const index of indices) out[k++] = velocity[dim].data[index];
  }
  const slopes = rateOfChange(gather, t, step, sumOf(closed.map(({ indices }) => indices.length)));
  let k = 0;
  for (const { dim, indices } of closed) for (const index of indices) rates[dim].data[index] = slopes[k++];
}
