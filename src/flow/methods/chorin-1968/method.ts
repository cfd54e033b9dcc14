import {
  checkBoolean,
  checkChoice,
  checkFunction,
  checkInteger,
  checkNonNegative,
  checkOptions,
  checkPositive,
} from '../../../core/checks.js';
import type { PositionFunction } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod } from '../../run/method.js';
import { adiSolver } from './solver.js';

export const CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  '3d',
  'periodic',
  'wall',
  'freeSlip',
  'inflow',
  'force',
  'scalars',
];

export interface AdiProjectionOptions {
  /**
   * `'backwardEuler'` (the default) is Chorin's scheme B: one implicit sweep per direction. `'peacemanRachford'` is
   * his scheme A, which is more accurate, and for two dimensions only.
   */
  readonly predictor?: 'backwardEuler' | 'peacemanRachford';
  /**
   * The order of the normal pressure gradient in the wall values of the sweeps. Default 1. With 2 the pressure on
   * the walls is more accurate, but steps beyond about 1.5 h² / ν can be unstable.
   */
  readonly wallAccuracy?: 1 | 2;
  /**
   * The pressure has a free constant on each sub-grid of equal parity. By default they are levelled after each step.
   * With false they drift into a checkerboard, as in the paper's tables, and a corner is the mean of its neighbours.
   */
  readonly levelPressure?: boolean;
  /** The pressure iteration stops when no value changes by more than this part of the pressure's scale. Default 1e-6. */
  readonly tolerance?: number;
  /** It also stops when no value changes by more than this pressure: the paper's ε. Default 0. */
  readonly absoluteTolerance?: number;
  /** More pressure iterations in one step raise `NOT_CONVERGED`. Default 200 per cell of the longest axis. */
  readonly maxIterations?: number;
  /** If given, the initial velocity is not projected. By default the pressure is found from the velocity. */
  readonly initialPressure?: PositionFunction;
}

/**
 * Chorin's original projection method, with all fields at the nodes of a uniform grid: an implicit
 * alternating-direction step without the pressure, and then a joint relaxation of pressure and velocity that needs
 * no boundary condition for the pressure. It is of order 2 in space and 1 in time, for steps of order h² / ν.
 *
 * @example
 * navierStokes(problem, adiProjection({ predictor: 'peacemanRachford' }));
 */
export function adiProjection(options: AdiProjectionOptions = {}): FlowMethod<Grid> {
  checkOptions('adiProjection options', options, [
    'predictor',
    'wallAccuracy',
    'levelPressure',
    'tolerance',
    'absoluteTolerance',
    'maxIterations',
    'initialPressure',
  ]);
  const { maxIterations, initialPressure } = options;
  if (initialPressure !== undefined) checkFunction('initialPressure', initialPressure);
  const plan = {
    predictor: checkChoice('predictor', options.predictor ?? 'backwardEuler', [
      'backwardEuler',
      'peacemanRachford',
    ]),
    wallAccuracy: checkChoice('wallAccuracy', options.wallAccuracy ?? 1, [1, 2]),
    levelPressure: checkBoolean('levelPressure', options.levelPressure ?? true),
    tolerance: checkPositive('tolerance', options.tolerance ?? 1e-6),
    absoluteTolerance: checkNonNegative('absoluteTolerance', options.absoluteTolerance ?? 0),
    maxIterations: maxIterations === undefined ? undefined : checkInteger('maxIterations', maxIterations, 1),
    initialPressure,
  };
  return {
    name: 'adiProjection',
    citation: 'Chorin (1968), Numerical solution of the Navier-Stokes equations',
    order: 2,
    timeOrder: 1,
    cfl: 0.5,
    settings: { ...plan, maxIterations: undefined, initialPressure: undefined },
    capabilities: CAPABILITIES.filter((need) => need !== '3d' || plan.predictor === 'backwardEuler'),
    create: (problem, execution) => adiSolver(problem, plan, execution),
  };
}
