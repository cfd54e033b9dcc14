// The time step of Vedy, Viazzo and Schiestel (2003), eq. 8.
import { copyInto } from '../../../core/arrays.js';
import type { Grid } from '../../../grid/grid.js';
import { type ExecutionOptions, resolveExecution } from '../../../kernels/execution.js';
import { tensorCalculus } from '../../parts/tensor/calculus.js';
import { shortestExtent } from '../../parts/tensor/scales.js';
import { centerField } from '../../parts/tensor/staggered/layout.js';
import { ghostCalculus } from '../../parts/tensor/staggered/padded/calculus.js';
import { extrapolationWeight, trialStep } from '../../parts/tensor/staggered/padded/history.js';
import { convectionRateOf, inverseSquareWidth } from '../../parts/tensor/step-control.js';
import { explicitStepLimit } from '../../parts/tensor/step-limit.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { FlowSolver } from '../../run/method.js';
import { type HermitianSettings, hermitianParts } from './assembly.js';
import { KnownTerms } from './known-terms.js';
import { MidstepPressure } from './pressure.js';

const ACCURACY = 4;
/** The stable ν dt / h² of Adams-Bashforth 2 for the stiffest explicit viscous term, a normal eddy stress. */
const DIFFUSION_NUMBER = 1 / 16;
/** With a shift of this many times 1 / h², viscosity is round-off and the inner iteration is a projection. */
const INVISCID = 1e16;

export function hermitianFlowSolver(
  problem: CheckedProblem<Grid>,
  settings: HermitianSettings,
  options: ExecutionOptions,
): FlowSolver {
  const { domain, viscosity } = problem;
  const parts = hermitianParts(problem, settings, options);
  const { velocity, faces, inner } = parts;
  const [padded] = inner.velocity.fields;
  const known = new KnownTerms(problem, settings, parts);
  const { eddy } = known.explicit;
  let [time, lastDt] = [problem.startTime, 0];
  faces.start(time);
  const pressure = new MidstepPressure(domain, parts);

  /** Users may write to the velocity, so a step starts from what they see. */
  function loadVelocity(): void {
    for (let c = 0; c < velocity.length; c++) copyInto(padded[c].inner, velocity[c]);
    inner.fillVelocity();
  }

  function storeVelocity(): void {
    for (let c = 0; c < velocity.length; c++) copyInto(velocity[c], padded[c].inner);
  }

  /** (U - known) / dt = θ ν L U - G p and D U = 0, with Crank-Nicolson's θ = 1/2 and Adams-Bashforth 2 in `known`. */
  function advance(t: number, dt: number): void {
    const extrapolation = extrapolationWeight(dt, lastDt);
    // Crank-Nicolson would leave the shortest waves of a rough start ringing, so a first step is fully implicit.
    const implicit = extrapolation === 0 ? 1 : 0.5;
    known.assemble(t, { dt, extrapolation, implicit });
    pressure.beginStep(implicit * viscosity);

    // The new boundary values, with the convective part of a frozen exit (eq. 43).
    faces.advance(t + dt, dt);
    inner.frozen?.advance(dt);
    pressure.averageSides();

    // Eqs 12 to 18, on the equations divided by θ ν: (U - known) / (θ ν dt) = L U - G s, with s = p / (θ ν).
    inner.solve(1 / (implicit * viscosity * dt));
    pressure.record(dt, extrapolation === 0 ? 0 : lastDt);
  }

  /** Before the first step, a short one that is then undone finds the pressure. */
  function findFirstPressure(t: number): void {
    const restoreFaces = faces.saved(t);
    loadVelocity();
    advance(t, trialStep(convectionRate(), viscosity, shortestExtent(domain)));
    restoreFaces();
    loadVelocity();
    pressure.scaled.fill(0);
  }

  loadVelocity();
  inner.known.values.set(inner.velocity.values);
  inner.solve(INVISCID * inverseSquareWidth(domain));
  pressure.scaled.fill(0);
  storeVelocity();
  if (eddy) known.explicit.evaluate();

  const execution = resolveExecution(options);
  const inside = tensorCalculus(problem, velocity, ACCURACY, execution);
  const calculus = ghostCalculus(inside, parts.lines, { shown: velocity, padded }, execution);
  const fieldRate = convectionRateOf(domain, velocity);
  const convectionRate = (): number => Math.max(fieldRate(), faces.slidingRate());
  const explicitPart = { ...problem, viscosity: settings.split ? viscosity : 0 };
  const stepLimit = explicitStepLimit(explicitPart, velocity, DIFFUSION_NUMBER, eddy?.stiffest);
  const divergence = centerField(domain);
  const divergenceSweeps = parts.plan.divergence.map((program, dim) => ({
    program,
    dim,
    fields: [velocity[dim], divergence],
  }));

  return {
    velocity,
    calculus,
    step(t, dt) {
      loadVelocity();
      advance(t, dt);
      storeVelocity();
      [time, lastDt] = [t + dt, dt];
    },
    pressure(t) {
      if (lastDt === 0) findFirstPressure(t);
      return pressure.atEnd(calculus);
    },
    divergence() {
      parts.workspace.run(divergenceSweeps);
      return divergence;
    },
    report: () => ({ iterations: inner.iterations, ...(eddy && { eddyViscosity: eddy.largest() }) }),
    convectionRate,
    stepLimit: () => stepLimit(time),
    carried: () => ({
      arrays: {
        fields: velocity.map(({ data }) => data),
        padded: inner.velocity.values,
        scaledPressure: pressure.scaled,
        lastRates: known.lastRates,
      },
      numbers: { time, lastDt, pressureUnit: pressure.unit },
      parts: { faces: faces.carried(time), pressure: pressure.history.carried(), eddies: eddy?.carried() },
      restore(saved) {
        [time, lastDt, pressure.unit] = [saved.time, saved.lastDt, saved.pressureUnit];
      },
    }),
  };
}
