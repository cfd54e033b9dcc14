import { checkFunction, checkInteger } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { differenceSteps } from './colored-jacobian.js';
import {
  checkNonlinear,
  dampedNewton,
  type NonlinearOptions,
  type NonlinearSolver,
} from './damped-newton.js';
import { gmres } from './gmres.js';
import { type Preconditioner, preconditionerFunction, type VectorFunction } from './krylov.js';
import { addScaled, newVectors } from './vector.js';

export interface NewtonKrylovOptions extends NonlinearOptions {
  /** Called once per Newton iteration, for an approximate inverse of the Jacobian at x. It may be an iteration. */
  readonly preconditionerAt?: (x: Float64Array) => Preconditioner;
  /** Of GMRES. Default 40. */
  readonly restart?: number;
  /** GMRES iterations per Newton iteration, after which the step is taken as it is. Default 400. */
  readonly maxLinearIterations?: number;
}

/** Bounds on the tolerance of a linear solve. Differences cannot resolve much below the second. */
const LOOSEST = 0.1;
const TIGHTEST = 1e-6;

/** Eisenstat and Walker (1996), choice 2: solve only as exactly as the last iteration suggests is useful. */
function forcingTerm(residuals: readonly number[], tolerance: number): number {
  const last = residuals.length - 1;
  const wanted = last > 0 ? 0.9 * (residuals[last] / residuals[last - 1]) ** 2 : LOOSEST;
  return Math.min(LOOSEST, Math.max(wanted, (0.5 * tolerance) / residuals[last], TIGHTEST));
}

/**
 * Jacobian-free Newton-Krylov with a line search: flexible GMRES, with each product of the Jacobian taken from one
 * more evaluation of the residual. A discretized PDE needs a preconditioner for the work not to grow with the grid.
 *
 * @example
 * newtonKrylov({ size, residual, preconditionerAt: () => stokesFactors }).solve(initial);
 */
export function newtonKrylov(options: NewtonKrylovOptions): NonlinearSolver {
  const size = checkNonlinear('newtonKrylov', options, [
    'preconditionerAt',
    'restart',
    'maxLinearIterations',
  ]);
  const { residual, preconditionerAt, restart } = options;
  if (preconditionerAt !== undefined) checkFunction('preconditionerAt', preconditionerAt);
  const maxIterations = checkInteger('maxLinearIterations', options.maxLinearIterations ?? 400, 1);
  const stepsAt = differenceSteps(options.typical, size);
  const [point, base, steps, moved] = newVectors(4, size);
  let precondition: VectorFunction | undefined;
  const multiply: VectorFunction = (v, out) => {
    let ratio = 0;
    for (let j = 0; j < size; j++) ratio = Math.max(ratio, Math.abs(v[j]) / steps[j]);
    if (ratio === 0) {
      out.fill(0);
      return;
    }
    addScaled(moved, point, 1 / ratio, v);
    residual(moved, out);
    for (let i = 0; i < size; i++) out[i] = (out[i] - base[i]) * ratio;
  };
  const preconditioner: VectorFunction = (r, out) => (precondition ? precondition(r, out) : out.set(r));
  const linear = gmres(
    { size, multiply },
    { restart, maxIterations, flexible: true, preconditioner: preconditionerAt && preconditioner },
  );
  return dampedNewton('newtonKrylov', options, (x, f, step, residuals, target) => {
    point.set(x);
    base.set(f);
    steps.set(stepsAt(x));
    precondition = preconditionerFunction(preconditionerAt?.(x), size);
    const tolerance = forcingTerm(residuals, target);
    try {
      linear.solve(f, { out: step, tolerance });
      return tolerance;
    } catch (error) {
      const { iterate, residuals: history } = error instanceof PadeflowError ? error.details : {};
      if (!iterate || !history || !(error as Error).message.startsWith('gmres')) throw error;
      step.set(iterate);
      return history[history.length - 1];
    }
  });
}
