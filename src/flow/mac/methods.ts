import { checkBoolean, checkChoice, checkOptions } from '../../core/checks.js';
import type { Grid } from '../../grid/grid.js';
import { resolveStopping, STOPPING_KEYS } from '../../linalg/convergence.js';
import { chained } from '../../operators/map-algebra.js';
import { ab2 } from '../../time/adams-bashforth.js';
import { rk4 } from '../../time/runge-kutta.js';
import type { Stepper } from '../../time/stepper.js';
import { checkExplicitStepper, defaultCfl } from '../explicit-stepper.js';
import type { FlowMethod } from '../method.js';
import { MAC_CAPABILITIES } from './capabilities.js';
import type { CorrectionFactory } from './correction.js';
import { fourthOrderScheme } from './fourth-order.js';
import { directCorrection, ninePointCorrection, pseudoTimeCorrection } from './line-corrections.js';
import { collocatedPressureCurvature, sixthOrderScheme } from './sixth-order.js';
import { type MacPlan, macSolver } from './solver.js';
import { globalCorrection, localCorrection, narrowLaplacian, wideLaplacian } from './sparse-corrections.js';

export interface MacMethodOptions {
  /** Any explicit stepper. Default: that of the paper. */
  readonly stepper?: Stepper;
  /** The divergence that an iteration may leave, relative to the largest velocity over the cell width. Default 1e-10. */
  readonly tolerance?: number;
  /** More corrections or pseudo-time steps than this in one stage raise `NOT_CONVERGED`. */
  readonly maxIterations?: number;
}

export interface StaggeredCorrectionOptions extends MacMethodOptions {
  /** Compact schemes for convection and diffusion. Default false. */
  readonly compact?: boolean;
  /**
   * How the pressure is corrected. All give the same flow, to the tolerance.
   * - `'local'`: cell by cell, in sweeps.
   * - `'wide'`, `'narrow'`: a Poisson equation of seven or five points per axis, by GMRES with ILUT.
   * - `'direct'`, the default and the fastest: the wide equation with exact boundary rows, by diagonalization.
   */
  readonly correction?: 'local' | 'wide' | 'narrow' | 'direct';
}

export interface StaggeredCompactOptions extends MacMethodOptions {
  /** Solves the pressure equation by diagonalization (the default), or marches it in pseudo-time as the paper does. */
  readonly pressureSolver?: 'direct' | 'pseudoTime';
}

const KEYS: readonly string[] = /* @__PURE__ */ ['stepper'].concat(STOPPING_KEYS);
/** Iteration limits. Relaxation takes a number of iterations that grows as the square of the cells per axis. */
const MAX_SOLVES = 200;
const MAX_RELAXATIONS = 1e6;

function macMethod(
  name: keyof typeof MAC_CAPABILITIES,
  citation: string,
  { choices, ...plan }: MacPlan & { readonly choices?: object },
): FlowMethod<Grid> {
  const stepper = checkExplicitStepper(plan.stepper);
  return {
    name,
    citation,
    order: plan.order,
    timeOrder: stepper.order,
    cfl: defaultCfl(stepper),
    settings: { stepper: stepper.name, tolerance: plan.stopping.tolerance, ...choices },
    capabilities: MAC_CAPABILITIES[name],
    create: (problem, execution) => macSolver(problem, plan, execution),
  };
}

/**
 * Fourth-order schemes on a uniform MAC grid with classical RK4, whose every stage is corrected until its divergence
 * vanishes. It keeps order 4 at walls, and handles axisymmetric flow and sides at a fixed pressure.
 *
 * @example
 * navierStokes(problem, staggeredCorrection({ compact: true, correction: 'narrow' }));
 */
export function staggeredCorrection(options: StaggeredCorrectionOptions = {}): FlowMethod<Grid> {
  checkOptions('staggeredCorrection options', options, ['compact', 'correction', ...KEYS]);
  const corrections = {
    local: localCorrection,
    wide: (context) => globalCorrection(context, wideLaplacian),
    narrow: (context) => globalCorrection(context, narrowLaplacian),
    direct: ({ operators }) =>
      directCorrection(operators.map((each) => chained(each.gradient, each.divergence))),
  } satisfies Record<string, CorrectionFactory>;
  const kind = checkChoice('correction', options.correction ?? 'direct', [
    'local',
    'wide',
    'narrow',
    'direct',
  ]);
  return macMethod('staggeredCorrection', 'Kampanis and Ekaterinaris (2006), J. Comput. Phys. 215, 589-613', {
    order: 4,
    scheme: fourthOrderScheme({
      momentum: checkBoolean('compact', options.compact ?? false),
      continuity: false,
    }),
    stepper: options.stepper ?? rk4(),
    correction: corrections[kind],
    choices: { compact: options.compact ?? false, correction: kind },
    projection: 'repeated',
    stopping: resolveStopping(options, kind === 'local' ? MAX_RELAXATIONS : MAX_SOLVES),
  });
}

/**
 * The compact form of `staggeredCorrection` in the plane, with compact continuity too, and corrections from
 * `multigridPoisson`. Set-up and each correction take time in proportion to the cells.
 *
 * @example
 * navierStokes(problem, multigridCorrection({ tolerance: 1e-8 }));
 */
export function multigridCorrection(options: MacMethodOptions = {}): FlowMethod<Grid> {
  checkOptions('multigridCorrection options', options, KEYS);
  return macMethod('multigridCorrection', 'Mandikas, Mathioudakis, Papadopoulou and Kampanis (2013)', {
    order: 4,
    scheme: fourthOrderScheme({ momentum: true, continuity: true }),
    stepper: options.stepper ?? rk4(),
    correction: ninePointCorrection,
    projection: 'repeated',
    stopping: resolveStopping(options, MAX_SOLVES),
  });
}

/**
 * Sixth-order compact schemes on a uniform MAC grid with AB2, and one solve of a collocated pressure equation per
 * step. That equation is not div grad, so a small divergence remains. Walls lower the order.
 *
 * @example
 * navierStokes(problem, staggeredCompact({ pressureSolver: 'pseudoTime', tolerance: 1e-8 }));
 */
export function staggeredCompact(options: StaggeredCompactOptions = {}): FlowMethod<Grid> {
  checkOptions('staggeredCompact options', options, ['pressureSolver', ...KEYS]);
  const direct =
    checkChoice('pressureSolver', options.pressureSolver ?? 'direct', ['direct', 'pseudoTime']) === 'direct';
  const stopping = resolveStopping(options, direct ? MAX_SOLVES : MAX_RELAXATIONS);
  return macMethod('staggeredCompact', 'Zhang, Shotorban, Minkowycz and Mashayek (2006)', {
    order: 6,
    scheme: sixthOrderScheme(),
    stepper: options.stepper ?? ab2(),
    correction(context) {
      const curvatures = context.axes.map(collocatedPressureCurvature);
      return direct
        ? directCorrection(curvatures)
        : pseudoTimeCorrection(context, curvatures, stopping.maxIterations);
    },
    choices: { pressureSolver: direct ? 'direct' : 'pseudoTime' },
    projection: 'single',
    stopping,
  });
}
