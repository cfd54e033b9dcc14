import { copyOf } from '../../core/arrays.js';
import { checkInteger, checkOptions, checkPositive, invalid } from '../../core/checks.js';
import { type ErrorDetails, PadeflowError } from '../../core/errors.js';
import { EXECUTION_KEYS, type ExecutionOptions, resolveExecution } from '../../kernels/execution.js';
import type { Domain } from '../problem/domain.js';
import type { FlowProblem } from '../problem/problem.js';
import type { SteadyMethod, SteadySolver } from './method.js';
import { Pacer, type ProgressOptions } from './pacing.js';
import { prepareProblem } from './prepare.js';
import { asState, type FlowState } from './state.js';

export interface SteadyProgress {
  readonly iterations: number;
  /** Relative to the size of the terms of the equations. */
  readonly residual: number;
  /** The present iterate. */
  readonly state: FlowState;
}

export interface SteadyOptions extends ExecutionOptions, ProgressOptions<SteadyProgress> {
  /** The relative residual to reach. Default 1e-8. */
  readonly tolerance?: number;
  /** Default: the method's. */
  readonly maxIterations?: number;
}

/** A converged flow. */
export interface SteadyFlow<Region extends Domain = Domain> extends FlowState<Region> {
  /** The relative residual before the first iteration and after each one. */
  readonly residuals: readonly number[];
}

/** An iteration has stagnated when this part of its limit has passed with no new least residual. */
const PATIENCE = 0.25;
const MIN_PATIENCE = 30;

function relativeResidual(solver: SteadySolver): number {
  const residual = solver.residual();
  return residual === 0 ? 0 : residual / solver.scale();
}

/** The velocity components one after another. */
function lastIterate({ velocity }: SteadySolver): Float64Array {
  const iterate = new Float64Array(velocity.reduce((sum, { size }) => sum + size, 0));
  velocity.reduce((offset, component) => {
    iterate.set(copyOf(component).data, offset);
    return offset + component.size;
  }, 0);
  return iterate;
}

export async function runSteady<Region extends Domain>(
  problem: FlowProblem<Region>,
  method: SteadyMethod<Region>,
  options: SteadyOptions,
): Promise<SteadyFlow<Region>> {
  checkOptions('steadyFlow options', options, [
    'tolerance',
    'maxIterations',
    'onProgress',
    'signal',
    ...EXECUTION_KEYS,
  ]);
  if (typeof method?.create !== 'function' || method.maxIterations === undefined)
    throw invalid('method', 'a steady method', method);
  const tolerance = checkPositive('tolerance', options.tolerance ?? 1e-8);
  const maxIterations = checkInteger('maxIterations', options.maxIterations ?? method.maxIterations, 1);
  const pacer = new Pacer(options);
  const execution = resolveExecution(options);
  const checked = prepareProblem(problem, method, true);
  const solver = method.create(checked, execution);
  const residuals = [relativeResidual(solver)];
  const state = asState({ time: checked.startTime, residuals }, checked, method, solver);
  const details = (): ErrorDetails => ({ residuals, iterate: lastIterate(solver) });
  const patience = Math.max(PATIENCE * maxIterations, MIN_PATIENCE);

  await pacer.pause();
  for (let done = 0, best = 0; !(residuals[done] <= tolerance); ) {
    if (pacer.aborted) pacer.checkSignal(`after ${done} iterations`, details());
    const diverged = done > 0 && !Number.isFinite(residuals[done]);
    const cause = diverged
      ? 'diverged'
      : done >= maxIterations
        ? 'reached maxIterations'
        : done - best > patience
          ? 'stagnated'
          : undefined;
    if (cause) {
      const figures = `after ${done} iterations, at residual ${residuals[done].toPrecision(3)} against a tolerance of ${tolerance}`;
      throw new PadeflowError(
        'NOT_CONVERGED',
        `${method.name} ${cause} ${figures}. ${method.advice}`,
        details(),
      );
    }
    solver.iterate();
    residuals[++done] = relativeResidual(solver);
    if (done === 1 || residuals[done] < residuals[best]) best = done;
    options.onProgress?.({ iterations: done, residual: residuals[done], state });
    if (pacer.due) await pacer.pause();
  }
  return state;
}
