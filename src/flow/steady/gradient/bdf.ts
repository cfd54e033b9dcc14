// Fadel et al., section 5.2, with the nonlinear terms taken implicitly too.
import type { DoubleArray } from '../../../core/arrays.js';
import { PadeflowError } from '../../../core/errors.js';
import { forEachEntry, sparseRows } from '../../../kernels/sparse-rows.js';
import { notConverged } from '../../../linalg/convergence.js';
import { sparseLU } from '../../../linalg/sparse-lu.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled, newVectors, norm } from '../../../linalg/vector.js';
import type { StiffEquation } from '../../../time/equation.js';
import type { Stepper } from '../../../time/stepper.js';
import type { FlowSolver } from '../../method.js';
import { convectionRateOf } from '../../tensor/step-control.js';
import { explicitStepLimit } from '../../tensor/step-limit.js';
import { rateOfChange } from '../node-fields.js';
import type { LinearPart } from './linear-part.js';
import type { GradientSystem } from './system.js';

/** Relative to the right side of a step. The second is accepted once round-off stops the residual from falling. */
const TOLERANCE = 1e-12;
const ROUND_OFF = 1e-9;
const MAX_NEWTON_STEPS = 20;
/** Restoring no-slip after a projection brings back a small part of the divergence, which nothing damps later. */
const PROJECTIONS = 4;

/** From a residual of all equations, the change of p and its gradient that cancels it with the velocity held. */
function pressureSolver(linear: LinearPart): (residual: Float64Array) => Float64Array {
  const { nodes, size, a, kinds } = linear;
  const rows = Int32Array.from({ length: size - 2 * nodes }, (_, n) =>
    n < nodes && linear.isOpen(n) ? (kinds.openings[0][n] !== 0 ? n : nodes + n) : 2 * nodes + n,
  );
  const factors = sparseLU(
    sparseRows(rows.length, rows.length, (k, add) =>
      forEachEntry(a, rows[k], (column, weight) => {
        if (column >= 2 * nodes) add(column - 2 * nodes, weight);
      }),
    ),
  );
  return (residual) => factors.solve(Float64Array.from(rows, (row) => -residual[row]));
}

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

  /** Subtracts the gradient that takes up the divergence, and the normal velocity that the sides do not allow. */
  function project(): void {
    const terms = new Float64Array(3 * nodes);
    terms.set(velocity);
    system.writeSides(terms, time);
    for (let n = 0; n < 2 * nodes; n++) terms[n] -= x[n];
    terms.set(fields.divergence().data, 2 * nodes);
    sparseProduct(linear.c, terms, defects);
    addScaled(velocity, velocity, -1, solvePressure(defects).subarray(nodes));
    system.writeSides(x, time);
  }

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
  for (let pass = 0; pass < PROJECTIONS; pass++) project();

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
      [time, lastStep] = [t + dt, dt];
    },
    // The starting steps leave no pressure of full order, so it is found from the velocity.
    pressure(t): DoubleArray {
      updatePressure(t);
      return fields.pressure(t);
    },
  };
}
