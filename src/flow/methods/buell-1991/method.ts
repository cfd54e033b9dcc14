import { checkFinite, checkOptions, invalid } from '../../../core/checks.js';
import type { Grid } from '../../../grid/grid.js';
import { rk3 } from '../../../time/runge-kutta.js';
import type { Stepper } from '../../../time/stepper.js';
import { checkExplicitStepper, spectralCfl } from '../../parts/explicit-stepper.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod } from '../../run/method.js';
import { freeShearSolver } from './solver.js';

export const CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  '3d',
  'periodic',
  'unbounded',
  'inflow',
  'convectiveOutflow',
  'inviscid',
  'force',
];

export interface SpatialFreeShearOptions {
  /** Any explicit stepper. Default `rk3()`. */
  readonly stepper?: Stepper;
  /** Points per mode for products along y and z, from 1 to 1.5, rounded up to a fast length. The default, 1.5, leaves no aliases. */
  readonly padding?: number;
}

/**
 * Mixing layers, jets and wakes that develop along x, in a fluid that is unbounded along y and periodic along z.
 * It advances ∇²u and the streamwise vorticity, with compact schemes along x and series along y and z, and satisfies
 * continuity to round-off. Axis y needs a `cotangentMapping`, and the free streams as a constant `inflow` at each end.
 *
 * @example
 * const boundary = { x: [inflow(profile), convectiveOutflow()], y: [inflow([0.25, 0]), inflow([1.25, 0])] };
 * navierStokes({ domain, viscosity: 1 / 200, boundary }, spatialFreeShear());
 */
export function spatialFreeShear(options: SpatialFreeShearOptions = {}): FlowMethod<Grid> {
  checkOptions('spatialFreeShear options', options, ['stepper', 'padding']);
  const stepper = checkExplicitStepper(options.stepper ?? rk3());
  const padding = checkFinite('padding', options.padding ?? 1.5);
  if (padding < 1 || padding > 1.5) throw invalid('padding', 'from 1 to 1.5', padding);
  return {
    name: 'spatialFreeShear',
    citation:
      'Buell (1991), A hybrid numerical method for three-dimensional spatially-developing free-shear flows',
    order: 4,
    timeOrder: stepper.order,
    cfl: spectralCfl(stepper),
    settings: { stepper: stepper.name, padding },
    capabilities: CAPABILITIES,
    create: (problem, execution) => freeShearSolver(problem, stepper, padding, execution),
  };
}
