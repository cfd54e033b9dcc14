import { PadeflowError } from '../../core/errors.js';
import type { IterativeSolver } from '../../linalg/krylov.js';

/** Whether an inner iteration gave up, which the outer one answers with a shorter step or its own error. */
export function hasFailed(error: unknown): error is PadeflowError {
  return error instanceof PadeflowError && (error.code === 'NOT_CONVERGED' || error.code === 'SINGULAR');
}

/** Solves as far as the iteration limit allows, and returns whether the tolerance was met. */
export function bestEffort(
  solver: IterativeSolver,
  rhs: Float64Array,
  out: Float64Array,
  options: { readonly tolerance: number; readonly maxIterations?: number; readonly initial?: Float64Array },
): boolean {
  try {
    solver.solve(rhs, { ...options, out });
    return true;
  } catch (error) {
    if (!hasFailed(error) || !error.details.iterate) throw error;
    out.set(error.details.iterate);
    return false;
  }
}
