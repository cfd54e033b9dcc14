// The verdict on prescribed velocities that no incompressible flow can meet, from each kind of domain's quadrature.
import { PadeflowError } from '../../core/errors.js';

const ROUND_OFF = 1e-9;

/** The normal velocity of a wall. */
export interface Leak {
  readonly side: string;
  readonly leak: number;
  /** The largest prescribed speed. */
  readonly speed: number;
  /** What flat faces on a curved wall account for. */
  readonly allowance?: number;
}

export function checkLeak({ side, leak, speed, allowance = 0 }: Leak, t: number): void {
  if (!(leak > allowance + ROUND_OFF * speed)) return;
  const message = `the wall '${side}' must slide in its own plane; at t = ${t} it has a normal velocity of ${leak}, which needs inflow()`;
  throw new PadeflowError('INCOMPATIBLE_DATA', message, { defect: leak });
}

/** Sums over the sides of a closed domain. */
export interface FluxSums {
  readonly net: number;
  /** The gap between two quadratures of `net`. */
  readonly uncertainty: number;
  /** Of the speed, in place of the outward velocity. */
  readonly gross: number;
}

/** @param exits The conditions that would open a side. */
export function checkNetFlux(
  { net, uncertainty, gross }: FluxSums,
  t: number,
  inlets: readonly string[],
  exits: string = 'convectiveOutflow() or fixedPressure()',
): void {
  if (!(Math.abs(net) > 2 * uncertainty + ROUND_OFF * gross)) return;
  const message =
    `the flux through ${[...new Set(inlets)].join(', ')} must sum to 0; at t = ${t} the net ${net < 0 ? 'inflow' : 'outflow'} is ` +
    `${Number(Math.abs(net).toPrecision(6))}. Balance it, or open a side with ${exits}`;
  throw new PadeflowError('INCOMPATIBLE_DATA', message, { defect: net });
}
