import type { Grid } from '../../../../grid/grid.js';
import { STOPPING_KEYS } from '../../../../linalg/convergence.js';
import type { Stepper } from '../../../../time/stepper.js';
import type { FlowMethod, MethodInfo } from '../../../run/method.js';
import { checkExplicitStepper, defaultCfl } from '../../explicit-stepper.js';
import { type MacPlan, macSolver } from './solver.js';

export interface MacMethodOptions {
  /** Any explicit stepper. Default: that of the paper. */
  readonly stepper?: Stepper;
  /** The divergence that an iteration may leave, relative to the largest velocity over the cell width. Default 1e-10. */
  readonly tolerance?: number;
  /** More corrections or pseudo-time steps than this in one stage raise `NOT_CONVERGED`. */
  readonly maxIterations?: number;
}

export const MAC_KEYS: readonly string[] = /* @__PURE__ */ ['stepper'].concat(STOPPING_KEYS);
/** Iteration limits. Relaxation takes a number of iterations that grows as the square of the cells per axis. */
export const MAX_SOLVES = 200;
export const MAX_RELAXATIONS = 1e6;

export function macMethod(
  { name, citation, capabilities }: Omit<MethodInfo, 'order'>,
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
    capabilities,
    create: (problem, execution) => macSolver(problem, plan, execution),
  };
}
