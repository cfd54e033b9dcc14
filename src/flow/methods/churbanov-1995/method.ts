import { checkChoice, checkOptions } from '../../../core/checks.js';
import { AXIS_NAMES, type AxisName, type Grid } from '../../../grid/grid.js';
import { resolveStopping, STOPPING_KEYS } from '../../../linalg/convergence.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod } from '../../run/method.js';
import { adjointSolver } from './solver.js';

export const CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  '3d',
  'periodic',
  'wall',
  'freeSlip',
  'inflow',
  'convectiveOutflow',
  'force',
];

export interface AdjointSplittingOptions {
  /** Default `'douglasRachford'`. `'peacemanRachford'` damps less, and reaches steady states only at smaller steps. */
  readonly splitting?: 'douglasRachford' | 'peacemanRachford';
  /**
   * The one-sided difference of the pressure along each axis; the divergence takes the other. The default, backward
   * along x and z and forward along y, is the paper's best for a lid at the end of y that moves along +x.
   */
  readonly gradient?: { readonly [Name in AxisName]?: 'backward' | 'forward' };
  /** The relative residual of the solve for each component's change in a step. Default 1e-6. */
  readonly tolerance?: number;
  /** More iterations of that solve raise `NOT_CONVERGED`. Default 2000. */
  readonly maxIterations?: number;
}

/**
 * An implicit splitting with all fields at the nodes of a uniform grid. Convection is skew-symmetric, and the
 * gradient and the divergence are opposite one-sided differences, so the pressure has no checkerboard and the energy
 * between walls is bounded at any step. It is of order 1 in space and time.
 *
 * @example
 * await navierStokes(cavity, adjointSplitting()).run({ until: 50, dt: 1 });
 */
export function adjointSplitting(options: AdjointSplittingOptions = {}): FlowMethod<Grid> {
  checkOptions('adjointSplitting options', options, ['splitting', 'gradient', ...STOPPING_KEYS]);
  const { gradient = {} } = options;
  checkOptions('gradient', gradient, AXIS_NAMES);
  const splitting = checkChoice('splitting', options.splitting ?? 'douglasRachford', [
    'douglasRachford',
    'peacemanRachford',
  ]);
  const plan = {
    weight: splitting === 'douglasRachford' ? 1 : 0.5,
    forward: AXIS_NAMES.map(
      (name) =>
        checkChoice(`gradient.${name}`, gradient[name] ?? (name === 'y' ? 'forward' : 'backward'), [
          'backward',
          'forward',
        ]) === 'forward',
    ),
    stopping: resolveStopping(options, 2000, 1e-6),
  };
  return {
    name: 'adjointSplitting',
    citation: 'Churbanov, Pavlov and Vabishchevich (1995), Int. J. Numer. Methods Fluids 21, 617-640',
    order: 1,
    timeOrder: 1,
    cfl: 2,
    settings: { splitting, forwardGradient: plan.forward, tolerance: plan.stopping.tolerance },
    capabilities: CAPABILITIES,
    create: (problem, execution) => adjointSolver(problem, plan, execution),
  };
}
