// The stopping rule that all iterations share.
import { checkInteger, checkPositive } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';

export interface StoppingOptions {
  /** The iteration stops when the relative residual is at most this. Default 1e-10. */
  readonly tolerance?: number;
  /** More iterations than this raise `NOT_CONVERGED`. */
  readonly maxIterations?: number;
}

export const STOPPING_KEYS = ['tolerance', 'maxIterations'] as const;

export function resolveStopping(
  options: StoppingOptions,
  maxIterations: number,
  tolerance: number = 1e-10,
): Required<StoppingOptions> {
  return {
    tolerance: checkPositive('tolerance', options.tolerance ?? tolerance),
    maxIterations: checkInteger('maxIterations', options.maxIterations ?? maxIterations, 1),
  };
}

/** The error of an iteration that failed. It holds copies of the history and the iterate. */
export function notConverged(
  name: string,
  reason: string,
  residuals: readonly number[],
  iterate: Float64Array,
): PadeflowError {
  const last = residuals[residuals.length - 1].toPrecision(3);
  const message = `${name} stopped after ${residuals.length - 1} iterations at a relative residual of ${last}: ${reason}`;
  return new PadeflowError('NOT_CONVERGED', message, { residuals: [...residuals], iterate: iterate.slice() });
}
