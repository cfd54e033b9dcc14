// The step of Verma and Eswaran (1999), section 3.2.
import type { DoubleArray } from '../../../core/arrays.js';
import { curvilinearField } from '../../../grid/curvilinear/fields.js';
import { addScaled, newVectors } from '../../../linalg/vector.js';
import { curvilinearCalculus } from '../../parts/curvilinear/calculus.js';
import { FluxMemory } from '../../parts/curvilinear/flux-memory.js';
import { type CurvilinearProblem, fillInitialVelocity } from '../../parts/curvilinear/problem.js';
import type { FlowSolver } from '../../run/method.js';
import { NodeBoundary } from './boundary.js';
import { PressureCorrection } from './correction.js';
import type { Diamonds } from './diamonds.js';
import { DiamondOperators } from './operators.js';
import { Predictor } from './predictor.js';
import { stepControl } from './step-control.js';

export function overlappingSolver(
  problem: CurvilinearProblem,
  volumes: Diamonds,
  skewAngle: number,
): FlowSolver {
  const { domain, startTime } = problem;
  const { centers, corners, areas, numbers } = volumes;
  const [uField, vField, pressureField] = [0, 1, 2].map(() => curvilinearField(domain));
  const velocity = [uField.data, vField.data];
  const pressure = pressureField.data;
  const fluxes = new Float64Array(corners.length);

  const boundary = new NodeBoundary(problem, volumes);
  const operators = new DiamondOperators(volumes);
  const predictor = new Predictor(problem, operators, boundary, { velocity, fluxes });
  const correction = new PressureCorrection(operators, boundary);
  const memory = new FluxMemory(fluxes, (out) => operators.interpolate(velocity, out));

  /** Equation (28): flux = normal · (the mean of the prediction without pressure - dt ∇p). */
  function interpolateMomentum(dt: number): void {
    operators.interpolate(predictor.withoutPressure, fluxes);
    memory.addKept();
    operators.subtractFlux(fluxes, dt, pressure);
  }

  /** Equations (29) to (34): the correction p' makes the fluxes solenoidal, and p += p'. */
  function correct(end: number, dt: number): void {
    boundary.setPotential(correction.potential, pressure, end, dt);
    correction.project(velocity, fluxes);
    addScaled(pressure, pressure, 1 / dt, correction.potential);
    boundary.extrapolate(pressure, operators.gradient);
  }

  /** The first pressure keeps the first acceleration solenoidal. */
  function startPressure(): void {
    const acceleration = newVectors(2, numbers.length);
    for (const [c, rates] of predictor.acceleration(startTime).entries())
      for (const [m, node] of centers.entries()) acceleration[c][node] = rates[m];
    boundary.startAcceleration(acceleration);
    const fluxRates = new Float64Array(fluxes.length);
    operators.interpolate(acceleration, fluxRates);
    for (const own of boundary.nodes)
      correction.potential[own.node] = boundary.givenPressure(own, startTime) ?? 0;
    correction.solve(fluxRates);
    pressure.set(correction.potential);
    boundary.extrapolate(pressure, operators.gradient);
  }

  fillInitialVelocity(problem, [uField, vField]);
  boundary.setVelocity(velocity, startTime, Infinity);
  operators.interpolate(velocity, fluxes);
  correction.project(velocity, fluxes);
  startPressure();

  return {
    velocity: [uField, vField],
    calculus: curvilinearCalculus(domain),
    step(t, dt) {
      memory.remember(dt);
      predictor.advance(pressure, t, dt);
      interpolateMomentum(dt);
      correct(t + dt, dt);
    },
    pressure: () => pressureField,
    divergence(): DoubleArray {
      const result = curvilinearField(domain);
      operators.intake(fluxes, result.data);
      for (const [m, node] of centers.entries()) result.data[node] /= -areas[m];
      return result;
    },
    report: () => ({ massDefect: correction.massDefect, skewAngle }),
    ...stepControl(operators, velocity, problem.viscosity),
    carried: () => ({
      arrays: { fields: velocity, pressure, fluxes },
      numbers: { timeScale: memory.timeScale },
      restore(saved) {
        memory.timeScale = saved.timeScale;
      },
    }),
  };
}
