// The errors for prescribed velocities that no incompressible flow can meet.
import { PadeflowError } from '../../core/errors.js';

export function leakingWall(side: string, t: number, leak: number): PadeflowError {
  const message = `the wall '${side}' must slide in its own plane; at t = ${t} it has a normal velocity of ${leak}, which needs inflow()`;
  return new PadeflowError('INCOMPATIBLE_DATA', message, { defect: leak });
}

/** @param exits The conditions that would open a side. */
export function unbalancedFlux(
  sides: readonly string[],
  t: number,
  net: number,
  exits: string,
): PadeflowError {
  const message =
    `the flux through ${sides.join(', ')} must sum to 0; at t = ${t} the net ${net < 0 ? 'inflow' : 'outflow'} is ` +
    `${Number(Math.abs(net).toPrecision(6))}. Balance it, or open a side with ${exits}`;
  return new PadeflowError('INCOMPATIBLE_DATA', message, { defect: net });
}
