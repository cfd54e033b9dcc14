// Pereira et al. (2001), section 2.6: explicit stages, each with a coupled solve for velocity and pressure.

import type { DoubleArray } from '../../../core/arrays.js';
import type { Grid } from '../../../grid/grid.js';
import { addScaled, newVectors } from '../../../linalg/vector.js';
import type { Stepper } from '../../../time/stepper.js';
import { rateOfChange } from '../../parts/data-rate.js';
import { convectionRateOf } from '../../parts/tensor/step-control.js';
import { explicitStepLimit } from '../../parts/tensor/step-limit.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { FlowSolver } from '../../run/method.js';
import { CoupledSolver } from './coupled-solver.js';
import { removeNullModes } from './layout.js';
import type { VolumeState } from './state.js';

/** A bound on the eigenvalues of the viscous term along one axis, times h² / ν. The closure at a wall sets it. */
const VISCOUS_RADIUS = 12;

export function rungeKuttaSolver(
  problem: CheckedProblem<Grid>,
  { layout, balance, scales, velocity, fields }: VolumeState,
  stepper: Stepper,
): FlowSolver {
  const { averages } = fields;
  const size = 2 * layout.cells;
  const state = averages.subarray(0, size);
  const [rhs, solution] = newVectors(2, averages.length);
  const coupled = new CoupledSolver(layout);
  coupled.factorize(averages, 1);

  function project(t: number, y: Float64Array): void {
    balance.setTime(t);
    balance.divergence(y, rhs.fill(0));
    coupled.solve(rhs, solution);
    addScaled(y, y, -1, solution);
  }

  const integrator = stepper.start({
    size,
    project,
    rhs(t, y, out): void {
      balance.setTime(t);
      balance.evaluate(y, rhs);
      for (let n = 0; n < size; n++) out[n] = -rhs[n];
    },
  });
  const limitAt = explicitStepLimit(problem, velocity, stepper.diffusionLimit / VISCOUS_RADIUS);
  let time = problem.startTime;
  let lastStep = scales.speed / scales.acceleration / problem.domain.axes[0].cells;
  let pressureTime = NaN;
  project(time, state);
  balance.deconvolve(averages);

  return {
    ...fields,
    convectionRate: convectionRateOf(problem.domain, velocity),
    stepLimit: () => limitAt(time),
    carried: () => ({
      arrays: { fields: velocity.map(({ data }) => data), averages },
      numbers: { time, lastStep },
      integrator,
      restore(saved) {
        [time, lastStep, pressureTime] = [saved.time, saved.lastStep, NaN];
        balance.setTime(time);
      },
    }),
    step(t, dt): void {
      integrator.step(t, state, dt);
      [time, lastStep] = [t + dt, dt];
      balance.setTime(time);
      balance.deconvolve(averages);
    },
    // The pressure of a stage is a mean over the step. This one keeps the acceleration solenoidal at time t.
    pressure(t): DoubleArray {
      if (t === pressureTime) return fields.pressure(t);
      const divergenceAt = (when: number, out: Float64Array): void => {
        balance.setTime(when);
        balance.divergence(state, out);
      };
      const drift = rateOfChange(divergenceAt, t, 1e-3 * lastStep, rhs.length);
      balance.setTime(t);
      balance.evaluate(state, rhs);
      rhs.set(drift.subarray(size), size);
      coupled.solve(rhs, solution);
      for (let n = size; n < averages.length; n++) averages[n] = -solution[n];
      removeNullModes(layout, averages);
      balance.deconvolve(averages);
      pressureTime = t;
      return fields.pressure(t);
    },
  };
}
