// Fadel et al., section 5.2, with the nonlinear terms taken implicitly too.

import type { DoubleArray } from '../../../core/arrays.js';
import { PadeflowError } from '../../../core/errors.js';
import { notConverged } from '../../../linalg/convergence.js';
import { addScaled, newVectors, norm } from '../../../linalg/vector.js';
import type { StiffEquation } from '../../../time/equation.js';
import type { Stepper } from '../../../time/stepper.js';
import { rateOfChange } from '../../parts/data-rate.js';
import { convectionRateOf } from '../../parts/tensor/step-control.js';
import { explicitStepLimit } from '../../parts/tensor/step-limit.js';
import type { FlowSolver } from '../../run/method.js';
import { checkMassBalance } from './mass-balance.js';
import { pressureSolver, projectInitial } from './pressure.js';
import type { GradientSystem } from './system.js';

/** Relative to the right side of a step. The second is accepted once round-off stops the residual from falling. */
const TOLERANCE = 1e-12;
const ROUND_OFF = 1e-9;
const MAX_NEWTON_STEPS = 20;

export function bdfSolver(system: GradientSystem, stepper: Stepper<StiffEquation>): FlowSolver {
  const { x, linear, problem, sources, scales, counts, fields } = system;
  const { nodes, size } = linear;
  const [defects, change] = newVectors(2, size);
  const pressures = x.subarray(2 * nodes);
  const velocity = x.subarray(0, 2 * nodes);
  /** The stepper's own copy, since it holds right sides too. */
  const state = new Float64Array(2 * nodes);
  const solvePressure = pressureSolver(linear);
  let time = problem.startTime;
  let lastStep = scales.speed / scales.acceleration / problem.domain.axes[0].cells;
  let newtonIterations = 0;

  /** The acceleration of the walls enters their pressure condition. */
  function updatePressure(t: number): void {
    const acceleration = rateOfChange(
      (when, out) => system.writeSides(out, when),
      t,
      1e-3 * lastStep,
      3 * nodes,
    );
    system.rate = 0;
    system.setTime(t);
    addScaled(sources, sources, 1, acceleration);
    system.residual(x, defects);
    addScaled(pressures, pressures, 1, solvePressure(defects));
  }

  function solve(t: number, y: Float64Array, gamma: number): void {
    system.rate = 1 / gamma;
    system.setTime(t);
    for (let n = 0; n < y.length; n++) sources[n] -= y[n] / gamma;
    system.residual(change.fill(0), defects);
    const scale = norm(defects);
    if (scale === 0) x.fill(0);
    for (let count = 0, before = Infinity; ; count++) {
      system.residual(x, defects);
      const residual = scale === 0 ? 0 : norm(defects) / scale;
      if (residual <= TOLERANCE || (residual <= ROUND_OFF && residual > before / 2)) break;
      if (count === MAX_NEWTON_STEPS || !(residual < 1e6))
        throw notConverged('pressureGradientBdf', `take a shorter step to t = ${t}`, [1, residual], velocity);
      const tolerance = Math.max(TOLERANCE / residual / 2, Math.min(residual, 1e-2), 1e-8);
      system.solveLinearized(x, true, defects, change, tolerance);
      addScaled(x, x, -1, change);
      newtonIterations++;
      before = residual;
    }
    y.set(velocity);
  }

  const integrator = stepper.start({
    size: 2 * nodes,
    stiff: {
      solve,
      rhs(): void {
        throw new PadeflowError(
          'UNSUPPORTED',
          'pressureGradientBdf needs a stepper that only solves, such as bdf4()',
        );
      },
    },
  });
  const limitAt = explicitStepLimit(problem, system.velocity, Infinity);
  projectInitial(system, solvePressure);

  return {
    ...fields,
    report: () => ({ ...counts, newtonIterations }),
    convectionRate: convectionRateOf(problem.domain, system.velocity),
    stepLimit: () => limitAt(time),
    carried: () => ({
      numbers: { time, lastStep },
      integrator,
      parts: { system: system.carried() },
      restore: (saved) => ({ time, lastStep } = saved),
    }),
    step(t, dt): void {
      counts.krylovIterations = counts.factorizations = newtonIterations = 0;
      state.set(velocity);
      integrator.step(t, state, dt);
      velocity.set(state);
      checkMassBalance(system, 'compactVolumes');
      [time, lastStep] = [t + dt, dt];
    },
    // The starting steps leave no pressure of full order, so it is found from the velocity.
    pressure(t): DoubleArray {
      updatePressure(t);
      return fields.pressure(t);
    },
  };
}
