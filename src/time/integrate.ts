import { type LineInput, toLine } from '../core/arrays.js';
import {
  checkAllFinite,
  checkFinite,
  checkFunction,
  checkInteger,
  checkOptions,
  checkPositive,
  invalid,
} from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { maxAbs } from '../core/reductions.js';
import type { EquationBase } from './equation.js';
import type { Stepper } from './stepper.js';
import { vectorsOf } from './vectors.js';

const MAX_STEPS = 2 ** 31;

export interface IntegrateOptions<System extends EquationBase> {
  readonly stepper: Stepper<System>;
  /** The state at `startTime`. It is copied, and must meet any constraint. */
  readonly initial: LineInput;
  /** Default 0. */
  readonly startTime?: number;
  readonly until: number;
  /** The length of every step but the last, which ends at `until`. */
  readonly dt: number;
  /** Called after each step with the live state: copy it to keep it. */
  readonly onStep?: (t: number, y: Float64Array) => void;
}

/**
 * Steps an equation to exactly `until`, in at most 2³¹ steps, and returns the state there. It throws `BLOW_UP` once
 * the state is not finite. It takes one vector more than the stepper's `storage` from the equation's space.
 *
 * @example
 * const decay = { size: 1, rhs: (t, y, out) => { out[0] = -y[0]; } };
 * integrate(decay, { stepper: rk4(), initial: [1], until: 1, dt: 0.1 }); // [0.36788]
 */
export function integrate<System extends EquationBase>(
  equation: NoInfer<System>,
  options: IntegrateOptions<System>,
): Float64Array {
  checkOptions('integrate options', options, ['stepper', 'initial', 'startTime', 'until', 'dt', 'onStep']);
  const { stepper, startTime = 0, until, dt, onStep } = options;
  if (typeof stepper?.start !== 'function') throw invalid('stepper', 'a stepper, such as rk4()', stepper);
  if (checkFinite('until', until) < checkFinite('startTime', startTime))
    throw invalid('until', `${startTime} or more`, until);
  checkPositive('dt', dt);
  if (onStep !== undefined) checkFunction('onStep', onStep);
  // A remainder that is only the round-off of the times gets no step of its own.
  const roundOff = 4 * Number.EPSILON * Math.max(Math.abs(startTime), Math.abs(until));
  const steps = until === startTime ? 0 : Math.max(1, Math.ceil((until - startTime - roundOff) / dt));
  checkLimit('the number of steps, (until - startTime) / dt,', steps, MAX_STEPS);
  if (dt <= roundOff) throw invalid('dt', `above the round-off of the times, ${roundOff}`, dt);
  const initial = toLine('initial', options.initial, checkInteger('equation.size', equation?.size, 1));
  checkAllFinite('initial', initial);

  const integrator = stepper.start(equation);
  const y = vectorsOf(equation, 1).allocate();
  y.set(initial);
  for (let n = 1; n <= steps; n++) {
    const t = startTime + (n - 1) * dt;
    const time = n === steps ? until : startTime + n * dt;
    // A whole last step keeps dt to the bit, so that a solve can reuse its factorization.
    integrator.step(t, y, Math.abs(time - t - dt) <= roundOff ? dt : time - t);
    if (!Number.isFinite(maxAbs(y))) {
      const message = `the state is not finite at t = ${time}; dt = ${dt} may be too long for ${stepper.name}`;
      throw new PadeflowError('BLOW_UP', message, { time });
    }
    onStep?.(time, y);
  }
  return y;
}
