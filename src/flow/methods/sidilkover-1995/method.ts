import { checkBoolean, checkChoice, checkInteger, checkOptions } from '../../../core/checks.js';
import type { MultigridCycle } from '../../../elliptic/multigrid/cycles.js';
import type { Grid } from '../../../grid/grid.js';
import { checkFluxName, type UpwindFluxName } from '../../../operators/upwind-fluxes.js';
import type { Capability } from '../../problem/capabilities.js';
import type { SteadyMethod } from '../../run/method.js';
import { type UpwindPlan, upwindSolver } from './solver.js';

export const CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  'periodic',
  'wall',
  'inflow',
  'fixedPressure',
  'inviscid',
  'force',
];

export interface UpwindMultigridOptions {
  /** The artificial flux where the cell Reynolds number is above 2. Default `'TC'`. */
  readonly flux?: UpwindFluxName;
  /** Of the relaxation. `'downstream'` follows the mean velocity, and suits fast flow with one direction. Default `'redBlack'`. */
  readonly ordering?: 'redBlack' | 'downstream';
  /** Default `'full'`: one full multigrid cycle unless there is a first guess, and then V-cycles. */
  readonly cycle?: MultigridCycle;
  /** Relaxations before the coarse correction. Default 2. */
  readonly preSmoothing?: number;
  /** Relaxations after it. Default 1. */
  readonly postSmoothing?: number;
  /**
   * Adds a multiple of the divergence to the pressure equation, which keeps mass in eddies and at jumps of the
   * boundary velocity. Default true. False gives the paper's equations, and refuses such jumps.
   */
  readonly dampDivergence?: boolean;
}

/**
 * Steady plane flow on a uniform grid, of order 2, with a pressure Poisson equation in place of continuity and
 * narrow upwind fluxes. An iteration is one nonlinear (FAS) multigrid cycle, linear in time and memory. It is fast
 * for viscous flow and for flow with one main direction, and slower for fast eddies. A jump in the boundary velocity
 * lowers the order to 1.
 *
 * @example
 * await steadyFlow(problem, upwindMultigrid({ flux: 'TC', ordering: 'downstream' }));
 */
export function upwindMultigrid(options: UpwindMultigridOptions = {}): SteadyMethod<Grid> {
  checkOptions('upwindMultigrid options', options, [
    'flux',
    'ordering',
    'cycle',
    'preSmoothing',
    'postSmoothing',
    'dampDivergence',
  ]);
  const preSmoothing = checkInteger('preSmoothing', options.preSmoothing ?? 2, 0, 1000);
  const plan: UpwindPlan = {
    flux: checkFluxName(options.flux ?? 'TC'),
    ordering: checkChoice('ordering', options.ordering ?? 'redBlack', ['redBlack', 'downstream']),
    cycle: checkChoice('cycle', options.cycle ?? 'full', ['V', 'W', 'full']),
    preSmoothing,
    postSmoothing: checkInteger(
      'postSmoothing',
      options.postSmoothing ?? 1,
      preSmoothing === 0 ? 1 : 0,
      1000,
    ),
    dampDivergence: checkBoolean('dampDivergence', options.dampDivergence ?? true),
  };
  return {
    name: 'upwindMultigrid',
    citation:
      'Sidilkover and Ascher (1995), A multigrid solver for the steady state Navier-Stokes equations using the pressure-Poisson formulation',
    order: plan.flux.startsWith('T') ? 2 : 1,
    capabilities: CAPABILITIES,
    maxIterations: 300,
    advice: "Try cycle 'W' or ordering 'downstream'. For fast eddies, use compactVolumesNewton().",
    create: (problem, execution) => upwindSolver(problem, plan, execution),
  };
}
