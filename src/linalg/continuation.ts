import { checkFinite, checkFunction, checkOptions, checkPositive } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { notConverged, resolveStopping, STOPPING_KEYS, type StoppingOptions } from './convergence.js';
import { type NonlinearIteration, type NonlinearSolver, nonlinearSolver } from './damped-newton.js';

/** `tolerance` holds at `to`. `maxIterations` (default 20) holds for each value of the parameter. */
export interface ContinuationOptions extends StoppingOptions {
  /** The solver for a value of the parameter. It may be one solver whose residual reads a variable that this sets. */
  readonly solverAt: (parameter: number) => NonlinearSolver;
  /** A value at which the first guess converges. */
  readonly from: number;
  readonly to: number;
  /** The length of the first step. Default: all the way. */
  readonly step?: number;
  /** Failure with a step this short raises `NOT_CONVERGED`. Default: a thousandth of the way. */
  readonly minStep?: number;
}

/** `residuals` joins the histories of all attempts, each relative to its own start. */
export interface ContinuationIteration extends NonlinearIteration {
  readonly parameter: number;
}

/** Solutions on the way are only first guesses. */
const PASSING_TOLERANCE = 1e-4;
/** After a solve of at most this many iterations, the step doubles. */
const EASY = 5;

/**
 * Follows a solution as a parameter moves, with a secant predictor. The step halves after a failure and doubles after
 * an easy solve. It cannot pass a fold, where the solution turns back.
 *
 * @example
 * continuation({ from: 100, to: 5000, solverAt: (reynolds) => newton(cavityAt(reynolds)) }).solve(initial);
 */
export function continuation(options: ContinuationOptions): NonlinearSolver<ContinuationIteration> {
  checkOptions('continuation options', options, [
    'solverAt',
    'from',
    'to',
    'step',
    'minStep',
    ...STOPPING_KEYS,
  ]);
  const { solverAt, from, to } = options;
  checkFunction('solverAt', solverAt);
  const way = Math.abs(checkFinite('to', to) - checkFinite('from', from)) || 1;
  const firstStep = checkPositive('step', options.step ?? way);
  const minStep = checkPositive('minStep', options.minStep ?? way / 1000);
  return nonlinearSolver(
    solverAt(from).size,
    resolveStopping(options, 20),
    function* (x, stopping, residuals) {
      function* solveAt(
        parameter: number,
        guess: Float64Array,
      ): Generator<ContinuationIteration, Float64Array, void> {
        const tolerance =
          parameter === to ? stopping.tolerance : Math.max(stopping.tolerance, PASSING_TOLERANCE);
        let solution = guess;
        for (const state of solverAt(parameter).iterate(guess, { ...stopping, tolerance })) {
          solution = state.x;
          yield {
            parameter,
            x: solution,
            iterations: residuals.push(state.residuals[state.iterations]) - 1,
            residuals,
          };
        }
        return solution;
      }
      residuals.push(1);
      x.set(yield* solveAt(from, x));
      const slope = new Float64Array(x.length);
      for (let reached = from, step = firstStep; reached !== to; ) {
        const next = step >= (1 - 1e-9) * Math.abs(to - reached) ? to : reached + Math.sign(to - from) * step;
        const change = next - reached;
        const stuck = (): PadeflowError =>
          notConverged(
            'continuation',
            `it cannot pass ${reached}, where the iterate is a solution; there may be a fold`,
            residuals,
            x,
          );
        if (change === 0) throw stuck();
        const before = residuals.length;
        try {
          const solution = yield* solveAt(
            next,
            x.map((value, i) => value + change * slope[i]),
          );
          for (let i = 0; i < x.length; i++) slope[i] = (solution[i] - x[i]) / change;
          x.set(solution);
          reached = next;
          if (residuals.length - before <= EASY) step *= 2;
        } catch (error) {
          if (!(error instanceof PadeflowError && error.code === 'NOT_CONVERGED')) throw error;
          if (Math.abs(change) <= minStep) throw stuck();
          step = Math.abs(change) / 2;
        }
      }
    },
  );
}
