import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkNonNegative,
  checkOptions,
  checkPositive,
  invalid,
} from '../../../core/checks.js';
import type { Mesh } from '../../../grid/mesh/mesh.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod } from '../../run/method.js';
import { PRESSURE_SOLVERS } from './projection.js';
import { type ElementPlan, elementSolver } from './solver.js';

export const CAPABILITIES: readonly Capability[] = [
  'mesh',
  '2d',
  '3d',
  'wall',
  'freeSlip',
  'inflow',
  'fixedPressure',
  'force',
  'scalars',
];

export interface StabilizedElementsOptions {
  /** `'projection2'` (the default) has the consistent mass and implicit diffusion; `'explicit'` is forward Euler. */
  readonly timeScheme?: 'projection2' | 'explicit';
  /** Adds the diffusivity (Δt / 2) u uᵀ, which keeps explicit advection stable. Default true. */
  readonly balancingDiffusion?: boolean;
  /** The factor of λ / Δt in the new pressure of `'projection2'`. 1 damps an error that 2, the default, lets alternate. */
  readonly pressureUpdate?: 1 | 2;
  /** Penalizes jumps of pressure across all faces (the default), or those inside macro-elements, or none. */
  readonly stabilization?: 'global' | 'local' | 'none';
  /** The weight β of the penalty; 0.01 to 0.1 are useful. Default 0.05. */
  readonly jumpWeight?: number;
  /** A face's entry counts as at least this part of the diagonal. 0 is the paper's scaling. Default 0.125. */
  readonly jumpFloor?: number;
  /**
   * Conjugate gradients with one of three preconditioners, the saddle-point iteration, which has no stabilization,
   * or sparse LU. Default `'eisenstat'`.
   */
  readonly pressureSolver?: 'eisenstat' | 'ssor' | 'jacobi' | 'saddlePoint' | 'direct';
  /** How many earlier solutions conjugate gradients starts from. Default 10. */
  readonly reuse?: number;
  /** The relative residual of the pressure equation. Default 1e-5. */
  readonly tolerance?: number;
}

const KEYS = [
  'timeScheme',
  'balancingDiffusion',
  'pressureUpdate',
  'stabilization',
  'jumpWeight',
  'jumpFloor',
  'pressureSolver',
  'reuse',
  'tolerance',
];

function planOf(options: StabilizedElementsOptions): ElementPlan {
  checkOptions('stabilizedElements options', options, KEYS);
  const pressureSolver = checkChoice(
    'pressureSolver',
    options.pressureSolver ?? 'eisenstat',
    PRESSURE_SOLVERS,
  );
  const stabilizations =
    pressureSolver === 'saddlePoint' ? (['none'] as const) : (['global', 'local', 'none'] as const);
  const plan: ElementPlan = {
    timeScheme: checkChoice('timeScheme', options.timeScheme ?? 'projection2', ['projection2', 'explicit']),
    balancingDiffusion: checkBoolean('balancingDiffusion', options.balancingDiffusion ?? true),
    pressureUpdate: checkChoice('pressureUpdate', options.pressureUpdate ?? 2, [1, 2]),
    stabilization: checkChoice(
      `stabilization, with pressureSolver '${pressureSolver}',`,
      options.stabilization ?? stabilizations[0],
      stabilizations,
    ),
    jumpWeight: checkPositive('jumpWeight', options.jumpWeight ?? 0.05),
    jumpFloor: checkNonNegative('jumpFloor', options.jumpFloor ?? 0.125),
    pressureSolver,
    reuse: checkInteger('reuse', options.reuse ?? 10, 0, 1000),
    tolerance: checkPositive('tolerance', options.tolerance ?? 1e-5),
  };
  if (plan.tolerance >= 1) throw invalid('tolerance', 'below 1', plan.tolerance);
  const idle = [
    ['pressureUpdate', 'timeScheme', ['explicit']],
    ['jumpWeight', 'stabilization', ['none']],
    ['jumpFloor', 'stabilization', ['none']],
    ['reuse', 'pressureSolver', ['saddlePoint', 'direct']],
  ] as const;
  for (const [key, other, values] of idle) {
    if (options[key] !== undefined && values.some((value) => value === plan[other]))
      throw invalid(key, `left out when ${other} is '${plan[other]}'`, options[key]);
  }
  return plan;
}

/**
 * Q1Q0 finite elements on quadrilaterals or hexahedra, with the velocity and the scalars at the nodes and one
 * pressure per cell. The pressure equation is stabilized, and each solve starts from earlier solutions. It is of
 * order 2 in space and 1 in time.
 *
 * @example
 * navierStokes({ domain: mesh, viscosity: 1e-3, boundary }, stabilizedElements({ stabilization: 'local' }));
 */
export function stabilizedElements(options: StabilizedElementsOptions = {}): FlowMethod<Mesh> {
  const plan = planOf(options);
  return {
    name: 'stabilizedElements',
    citation:
      'Christon (2002), Dealing with pressure: FEM solution strategies for the pressure in the time-dependent Navier-Stokes equations',
    order: 2,
    timeOrder: 1,
    cfl: plan.timeScheme === 'explicit' ? 0.5 : 1,
    settings: { ...plan },
    capabilities: CAPABILITIES,
    create: (problem) => elementSolver(problem, plan),
  };
}
