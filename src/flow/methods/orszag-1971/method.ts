import { checkChoice, checkOptions } from '../../../core/checks.js';
import type { Grid } from '../../../grid/grid.js';
import type { Dealiasing } from '../../../operators/spectral/fourier-series.js';
import { rk3 } from '../../../time/runge-kutta.js';
import type { Stepper } from '../../../time/stepper.js';
import { checkExplicitStepper, spectralCfl } from '../../parts/explicit-stepper.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod } from '../../run/method.js';
import { galerkinSolver } from './solver.js';

export const CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  '3d',
  'periodic',
  'inviscid',
  'force',
  'flowRate',
  'rotation',
  'scalars',
];

export interface FourierGalerkinOptions {
  /** Any explicit stepper. Default `rk3()`. */
  readonly stepper?: Stepper;
  /** `'3/2'`, the default, keeps every harmonic below cells / 2, and `'2/3'` those below cells / 3. */
  readonly dealiasing?: Dealiasing;
}

/**
 * The alias-free Fourier-Galerkin method for periodic boxes in two or three dimensions, with scalars. Its error
 * falls faster than any power of the spacing, and without viscosity it conserves energy and the variance of each
 * scalar up to the error of the stepper. A step costs O(n log n).
 *
 * @example
 * navierStokes({ domain: periodicBox, viscosity: 1e-2, initial }, fourierGalerkin());
 */
export function fourierGalerkin(options: FourierGalerkinOptions = {}): FlowMethod<Grid> {
  checkOptions('fourierGalerkin options', options, ['stepper', 'dealiasing']);
  const stepper = checkExplicitStepper(options.stepper ?? rk3());
  const dealiasing = checkChoice('dealiasing', options.dealiasing ?? '3/2', ['3/2', '2/3']);
  return {
    name: 'fourierGalerkin',
    citation:
      'Orszag (1971), Numerical simulation of incompressible flows within simple boundaries: accuracy',
    order: Infinity,
    timeOrder: stepper.order,
    cfl: spectralCfl(stepper),
    settings: { stepper: stepper.name, dealiasing },
    capabilities: CAPABILITIES,
    create: (problem, execution) => galerkinSolver(problem, stepper, dealiasing, execution),
  };
}
