import { checkOptions } from '../../../core/checks.js';
import type { Grid } from '../../../grid/grid.js';
import { resolveStopping } from '../../../linalg/convergence.js';
import { rk4 } from '../../../time/runge-kutta.js';
import { fourthOrderScheme } from '../../parts/tensor/staggered/fourth-order.js';
import {
  MAC_KEYS,
  MAX_SOLVES,
  type MacMethodOptions,
  macMethod,
} from '../../parts/tensor/staggered/mac-method.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod } from '../../run/method.js';
import { ninePointCorrection } from './correction.js';

export const CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  'periodic',
  'wall',
  'freeSlip',
  'inflow',
  'convectiveOutflow',
  'inviscid',
  'force',
  'fixedPressure',
];

/**
 * The compact form of `staggeredCorrection` in the plane, with compact continuity too, and corrections from
 * `multigridPoisson`. Set-up and each correction take time in proportion to the cells.
 *
 * @example
 * navierStokes(problem, multigridCorrection({ tolerance: 1e-8 }));
 */
export function multigridCorrection(options: MacMethodOptions = {}): FlowMethod<Grid> {
  checkOptions('multigridCorrection options', options, MAC_KEYS);
  const info = {
    name: 'multigridCorrection',
    citation: 'Mandikas, Mathioudakis, Papadopoulou and Kampanis (2013)',
    capabilities: CAPABILITIES,
  };
  return macMethod(info, {
    order: 4,
    scheme: fourthOrderScheme({ momentum: true, continuity: true }),
    stepper: options.stepper ?? rk4(),
    correction: ninePointCorrection,
    projection: 'repeated',
    stopping: resolveStopping(options, MAX_SOLVES),
  });
}
