import { checkChoice, checkInteger, checkOptions, checkPositive, invalid } from '../../../core/checks.js';
import type { Grid } from '../../../grid/grid.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod } from '../../run/method.js';
import type { HermitianSettings } from './assembly.js';
import { hermitianFlowSolver } from './solver.js';
import { checkTwoLayer, type TwoLayerOptions } from './two-layer.js';

export const CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  'stretched',
  'wall',
  'freeSlip',
  'inflow',
  'convectiveOutflow',
  'force',
  '3d',
  'periodic',
  'fixedPressure',
  'eddyViscosity',
];

export interface HermitianFourierOptions {
  /**
   * The inner iteration of a step ends when the change of the velocity, and the divergence times the shortest axis,
   * are below this part of the largest velocity. Default 1e-6.
   */
  readonly tolerance?: number;
  /** Of one step. Default 200. */
  readonly maxIterations?: number;
  /**
   * `'implicit'` (the default) takes the whole viscous term by Crank-Nicolson. `'split'` takes only its three-point
   * part along bounded axes, as the paper does, and so has the step limit of explicit diffusion.
   */
  readonly diffusion?: 'implicit' | 'split';
  /**
   * A `fixedPressure()` side, such as `'x.end'`, at which only the mean along the periodic axis has that condition.
   * Eddies are carried out at the mean speed.
   */
  readonly frozenOutflow?: string;
  /** Makes it a large-eddy simulation, with the paper's two-layer Smagorinsky model and filter. `{}` takes its constants. */
  readonly twoLayerModel?: TwoLayerOptions;
}

/**
 * Staggered compact schemes of order 4 along bounded axes, which may be stretched, and Fourier series along periodic
 * ones. Each step iterates with a second-order Poisson equation until the fourth-order divergence vanishes, so the
 * pressure is of order 4 too. An iteration costs O(n) per point for a bounded axis of n cells, which has 5 to 1024.
 *
 * @example
 * const boundary = { x: [inflow(profile), fixedPressure()], z: noSlip() };
 * navierStokes({ domain, viscosity, boundary }, hermitianFourier({ twoLayerModel: {}, frozenOutflow: 'x.end' }));
 */
export function hermitianFourier(options: HermitianFourierOptions = {}): FlowMethod<Grid> {
  checkOptions('hermitianFourier options', options, [
    'tolerance',
    'maxIterations',
    'diffusion',
    'frozenOutflow',
    'twoLayerModel',
  ]);
  const {
    tolerance = 1e-6,
    maxIterations = 200,
    diffusion = 'implicit',
    frozenOutflow,
    twoLayerModel,
  } = options;
  if (checkPositive('tolerance', tolerance) >= 1) throw invalid('tolerance', 'below 1', tolerance);
  if (frozenOutflow !== undefined && typeof frozenOutflow !== 'string')
    throw invalid('frozenOutflow', "the name of a side, such as 'x.end'", frozenOutflow);
  const settings: HermitianSettings = {
    tolerance,
    maxIterations: checkInteger('maxIterations', maxIterations, 1),
    split: checkChoice('diffusion', diffusion, ['implicit', 'split']) === 'split',
    frozenOutflow,
    twoLayer: twoLayerModel === undefined ? undefined : checkTwoLayer(twoLayerModel),
  };
  return {
    name: 'hermitianFourier',
    citation: 'Vedy, Viazzo and Schiestel (2003), Int. J. Numer. Meth. Fluids 42, 1155-1188',
    order: 4,
    timeOrder: 2,
    cfl: 0.3,
    settings: { tolerance, diffusion, frozenOutflow, twoLayerModel: settings.twoLayer },
    capabilities: CAPABILITIES,
    create: (problem, execution) => hermitianFlowSolver(problem, settings, execution),
  };
}
