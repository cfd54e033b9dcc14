import {
  checkChoice,
  checkInteger,
  checkNonNegative,
  checkOptions,
  checkPositive,
  invalid,
} from '../../../core/checks.js';
import type { Grid } from '../../../grid/grid.js';
import { bdf2, bdf3, bdf4 } from '../../../time/bdf.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod, SteadyMethod } from '../../run/method.js';
import { bdfSolver } from './bdf.js';
import type { SchemeSettings } from './linear-part.js';
import { continuationSolver } from './newton.js';
import { GradientSystem } from './system.js';

export const CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  'wall',
  'inflow',
  'fixedPressure',
  'force',
];

const CITATION =
  'Fadel, Agouzoul and Jimack (2011), High-order finite difference schemes for incompressible flows';

export interface PressureGradientOptions {
  /**
   * In a closed domain the pressure equations are solvable only to truncation error. `'uniform'` (the default)
   * spreads that defect over all nodes. `'center'` leaves it at the middle node, as fixing the pressure there does.
   */
  readonly compatibility?: 'uniform' | 'center';
  /**
   * Makes the divergence decay at this many times viscosity / spacing², by a term in the pressure equation that keeps
   * the order. Default 1000. The paper's scheme has 0, and needs far finer grids.
   */
  readonly divergenceDamping?: number;
}

export interface PressureGradientNewtonOptions extends PressureGradientOptions {
  /** Picard steps before Newton's method, if that fails from Stokes flow. Default 2. */
  readonly picardSteps?: number;
  /** If that fails too, the first increment of the factor on the nonlinear terms, up to 1. Default 0.25. */
  readonly continuationStep?: number;
}

export interface PressureGradientBdfOptions extends PressureGradientOptions {
  /** Of the backward differentiation formula. Default 4. */
  readonly timeOrder?: 2 | 3 | 4;
}

const SCHEME_KEYS = ['compatibility', 'divergenceDamping'];

function settingsOf(options: PressureGradientOptions): SchemeSettings {
  return {
    compatibility: checkChoice('compatibility', options.compatibility ?? 'uniform', ['uniform', 'center']),
    divergenceDamping: checkNonNegative('divergenceDamping', options.divergenceDamping ?? 1000),
  };
}

/**
 * Steady plane flow on a uniform grid, of order 4, with the pressure gradient as an unknown beside velocity and
 * pressure. It continues from Stokes flow by Picard and Newton steps, with sparse LU. A grid so coarse that
 * the solution does not conserve mass raises `TOO_FEW_CELLS`.
 *
 * @example
 * await steadyFlow(problem, pressureGradientNewton({ continuationStep: 0.1 }));
 */
export function pressureGradientNewton(options: PressureGradientNewtonOptions = {}): SteadyMethod<Grid> {
  const name = 'pressureGradientNewton';
  checkOptions(`${name} options`, options, [...SCHEME_KEYS, 'picardSteps', 'continuationStep']);
  const settings = settingsOf(options);
  const picardSteps = checkInteger('picardSteps', options.picardSteps ?? 2, 0, 1000);
  const continuationStep = checkPositive('continuationStep', options.continuationStep ?? 0.25);
  if (continuationStep > 1) throw invalid('continuationStep', 'at most 1', continuationStep);
  return {
    name,
    citation: CITATION,
    order: 4,
    capabilities: CAPABILITIES,
    maxIterations: 400,
    advice:
      'Refine the grid, raise divergenceDamping, lower continuationStep, or use compactVolumesNewton().',
    create: (problem, execution) =>
      continuationSolver(new GradientSystem(name, problem, settings, execution), {
        picardSteps,
        continuationStep,
      }),
  };
}

/**
 * The scheme of `pressureGradientNewton` in time, fully implicit, so that viscosity sets no limit on the step. A step
 * takes a few Newton iterations with stored factors. It raises `TOO_FEW_CELLS` once the flow does not conserve mass.
 *
 * @example
 * navierStokes(problem, pressureGradientBdf());
 */
export function pressureGradientBdf(options: PressureGradientBdfOptions = {}): FlowMethod<Grid> {
  const name = 'pressureGradientBdf';
  checkOptions(`${name} options`, options, [...SCHEME_KEYS, 'timeOrder']);
  const settings = settingsOf(options);
  const timeOrder = checkChoice('timeOrder', options.timeOrder ?? 4, [2, 3, 4]);
  const stepper = [bdf2, bdf3, bdf4][timeOrder - 2]();
  return {
    name,
    citation: CITATION,
    order: 4,
    timeOrder,
    cfl: 0.5,
    settings: { ...settings, timeOrder },
    capabilities: CAPABILITIES,
    create: (problem, execution) =>
      bdfSolver(new GradientSystem(name, problem, settings, execution), stepper),
  };
}
