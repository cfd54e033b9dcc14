// The outer iteration of the Newton solvers: line search, stopping and reporting.
import type { LineInput } from '../core/arrays.js';
import { checkBoolean, checkFunction, checkInteger, checkOptions } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_FIELD_SIZE } from '../core/limits.js';
import type { DifferenceOptions } from './colored-jacobian.js';
import { notConverged, resolveStopping, STOPPING_KEYS, type StoppingOptions } from './convergence.js';
import type { IterationReport } from './krylov.js';
import { addScaled, newVectors, norm, outputOf, toFiniteLine, type VectorOutput } from './vector.js';

/**
 * The equations F(x) = 0. The relative residual is |F(x)| over its value at the first guess. An iteration also ends
 * when round-off stops the residual from falling and the step is below `tolerance` times |x|. `maxIterations`
 * defaults to 50.
 */
export interface NonlinearOptions extends DifferenceOptions, StoppingOptions {
  readonly size: number;
  /** Shortens a step until the residual falls. Default true. */
  readonly lineSearch?: boolean;
}

/** The state after one iteration. The next one overwrites its arrays. */
export interface NonlinearIteration extends IterationReport {
  readonly x: Float64Array;
}

export interface NonlinearSolver<Iteration extends NonlinearIteration = NonlinearIteration> {
  readonly size: number;
  /** Of the last solve that succeeded. */
  readonly report: IterationReport | undefined;
  solve(initial: LineInput, options?: VectorOutput & StoppingOptions): Float64Array;
  /** Yields after each iteration, and returns the solution. Leave the loop to stop early. */
  iterate(initial: LineInput, options?: StoppingOptions): Generator<Iteration, Float64Array, void>;
}

/** Writes the solution of J(x) step = f into `step`, and returns the relative residual that it leaves. */
export type NewtonStep = (
  x: Float64Array,
  f: Float64Array,
  step: Float64Array,
  residuals: readonly number[],
  tolerance: number,
) => number;

const SUFFICIENT_DECREASE = 1e-4;
const SHORTEST_STEP = 1e-6;
const ADVICE = 'start closer to the solution, as by continuation';

/** Checks the options that the Newton solvers share, and returns the size. */
export function checkNonlinear(
  name: string,
  options: NonlinearOptions,
  extraKeys: readonly string[],
): number {
  checkOptions(`${name} options`, options, [
    'size',
    'residual',
    'typical',
    'lineSearch',
    ...STOPPING_KEYS,
    ...extraKeys,
  ]);
  checkFunction('residual', options.residual);
  checkLimit('size', checkInteger('size', options.size, 1), MAX_FIELD_SIZE);
  return options.size;
}

/** The public interface over an iteration, which appends to the history that it is given. */
export function nonlinearSolver<Iteration extends NonlinearIteration>(
  size: number,
  defaults: Required<StoppingOptions>,
  run: (
    x: Float64Array,
    stopping: Required<StoppingOptions>,
    residuals: number[],
  ) => Generator<Iteration, void, void>,
): NonlinearSolver<Iteration> {
  let report: IterationReport | undefined;
  function* follow(
    x: Float64Array,
    stopping: Required<StoppingOptions>,
  ): Generator<Iteration, Float64Array, void> {
    const residuals: number[] = [];
    yield* run(x, stopping, residuals);
    report = { iterations: residuals.length - 1, residuals };
    return x;
  }
  const start = (initial: LineInput, options: StoppingOptions): ReturnType<typeof follow> =>
    follow(
      toFiniteLine('initial', initial, size).slice(),
      resolveStopping(options, defaults.maxIterations, defaults.tolerance),
    );
  return {
    size,
    get report(): IterationReport | undefined {
      return report;
    },
    iterate(initial: LineInput, options: StoppingOptions = {}): ReturnType<typeof follow> {
      checkOptions('options', options, STOPPING_KEYS);
      return start(initial, options);
    },
    solve(initial: LineInput, options: VectorOutput & StoppingOptions = {}): Float64Array {
      const out = outputOf(options, size, ['out', ...STOPPING_KEYS]);
      const iterations = start(initial, options);
      let state = iterations.next();
      while (!state.done) state = iterations.next();
      out.set(state.value);
      return out;
    },
  };
}

export function dampedNewton(name: string, options: NonlinearOptions, findStep: NewtonStep): NonlinearSolver {
  const { size, residual } = options;
  const lineSearch = checkBoolean('lineSearch', options.lineSearch ?? true);
  return nonlinearSolver(
    size,
    resolveStopping(options, 50),
    function* (x, { tolerance, maxIterations }, residuals) {
      const [f, step, trial] = newVectors(3, size);
      const fail = (reason: string): PadeflowError => notConverged(name, reason, residuals, x);
      const tryStep = (fraction: number): number => {
        addScaled(trial, x, -fraction, step);
        residual(trial, f);
        return norm(f);
      };
      const first = tryStep(0);
      residuals.push(first === 0 ? 0 : first / first);
      if (!Number.isFinite(first)) throw fail('the residual of the first guess is not finite');
      for (let current = first; current > tolerance * first; ) {
        if (residuals.length > maxIterations)
          throw fail(`the tolerance is ${tolerance}; raise maxIterations or ${ADVICE}`);
        let left: number;
        try {
          left = findStep(x, f, step, residuals, tolerance);
        } catch (error) {
          if (!(error instanceof PadeflowError && error.code === 'SINGULAR')) throw error;
          throw fail(`the Jacobian is singular or not finite; fix any free constant, or ${ADVICE}`);
        }
        if (!(left < 1)) throw fail('the linear solver makes no progress; use a better preconditioner');
        let next = tryStep(1);
        const atRoundOff =
          left <= 0.5 &&
          next > 0.75 * current &&
          norm(step) <= Math.max(Math.min(tolerance, 1e-8), 1e-13) * norm(x);
        for (
          let fraction = 1;
          lineSearch && !atRoundOff && !(next <= (1 - SUFFICIENT_DECREASE * fraction) * current);
        ) {
          // The minimum of the parabola through |F|² and its slope at 0, and its value at the failed step.
          const best = fraction / ((next / current) ** 2 - 1 + 2 * fraction);
          fraction *= Number.isFinite(next) ? Math.min(Math.max(best, 0.1), 0.5) : 0.5;
          if (fraction < SHORTEST_STEP)
            throw fail(`no step lowers the residual; check the Jacobian, or ${ADVICE}`);
          next = tryStep(fraction);
        }
        if (!Number.isFinite(next)) throw fail(`it diverges; use the line search, or ${ADVICE}`);
        x.set(trial);
        current = next;
        yield { x, iterations: residuals.push(current / first) - 1, residuals };
        if (atRoundOff) return;
      }
    },
  );
}
