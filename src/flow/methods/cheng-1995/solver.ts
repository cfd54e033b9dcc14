// The step of Cheng and Armfield (1995), section 3.2.
import type { DoubleArray } from '../../../core/arrays.js';
import { FluxMemory } from '../../parts/curvilinear/flux-memory.js';
import type { CurvilinearProblem } from '../../parts/curvilinear/problem.js';
import { scalarsByName } from '../../parts/tensor/fields.js';
import type { FlowSolver } from '../../run/method.js';
import { FaceBoundary } from './boundary.js';
import { smacCalculus } from './calculus.js';
import { SmacMomentum } from './momentum.js';
import { SmacPressure } from './pressure.js';
import { FaceProjection } from './projection.js';
import { scalarStep } from './scalars.js';
import { startPressure, startVelocity } from './start.js';
import { SmacState } from './state.js';
import { CellTransport } from './transport.js';

export interface SmacPlan {
  readonly fluxCorrection: boolean;
  readonly tolerance: number;
}

export function smacSolver(problem: CurvilinearProblem, plan: SmacPlan): FlowSolver {
  const state = new SmacState(problem);
  const { faces, velocity, fluxes, velocityFields, scalarFields } = state;
  const boundary = new FaceBoundary(problem, faces, state.gradientRows);
  const transport = new CellTransport(faces, fluxes, plan.tolerance);
  const projection = new FaceProjection(faces, state.gradient, boundary.open);
  const momentum = new SmacMomentum(state, boundary, transport);
  const pressure = new SmacPressure(state, boundary);
  const advanceScalars = scalarStep(state, boundary, transport);
  const memory = new FluxMemory(fluxes, (out) => {
    projection.interpolate(velocity, out);
    boundary.restartedFluxes(velocity, fluxes, out);
  });
  const counts = { momentumIterations: 0, pressureIterations: 0 };

  /** Equations (13) and (14): (u* - u) / dt + div(flux u*) = ν ∇²u* - ∇p + f, with the old fluxes and pressure. */
  function tentativeVelocity(end: number, dt: number): void {
    pressure.beforeTentativeStep(dt);
    boundary.setVelocity(velocity, fluxes, end, dt);
    memory.remember(dt);
    counts.momentumIterations = momentum.advance(pressure.gradient, end, dt);
  }

  /** Equations (19) to (21): the flux of the mean of u* on each face, and its elliptic correction. */
  function tentativeFluxes(dt: number): void {
    projection.interpolate(velocity, fluxes);
    boundary.setFluxes(velocity, fluxes);
    pressure.afterTentativeStep(dt);
    memory.addKept();
    if (!plan.fluxCorrection) return;
    const { diagonal } = transport;
    projection.correct(fluxes, {
      pressure: state.pressure,
      slope: pressure.gradient,
      diagonal,
      dt,
      timeScale: memory.timeScale,
    });
  }

  /** Equations (16) and (15): ∇²ψ = div u*, and u = u* - ∇ψ. */
  function project(end: number, dt: number): void {
    boundary.setPotential(projection.potential, state.pressure, end, dt);
    counts.pressureIterations = projection.project(fluxes, velocity);
    boundary.adoptFluxes(velocity, fluxes);
  }

  const parts = { state, boundary, projection, momentum, pressure };
  startVelocity(parts);
  startPressure(parts);
  const pressureField = state.cellsOf(state.pressure);

  return {
    velocity: velocityFields,
    scalars: scalarsByName(problem, [...velocityFields, ...scalarFields]),
    calculus: smacCalculus(state),
    step(t, dt) {
      const end = t + dt;
      advanceScalars(end, dt);
      tentativeVelocity(end, dt);
      tentativeFluxes(dt);
      project(end, dt);
      pressure.update(projection, end, dt);
      state.time = end;
    },
    pressure: () => pressureField,
    divergence(): DoubleArray {
      const intake = new Float64Array(faces.cellCount);
      projection.gather(fluxes, intake);
      return state.cellsOf(
        intake.map((volume, n) => (faces.volumes[n] > 0 ? -volume / faces.volumes[n] : 0)),
      );
    },
    report: () => ({ ...counts }),
    convectionRate: () => state.convectionRate(),
    stepLimit: () => Infinity,
    carried: () => ({
      arrays: { fields: [...velocity, ...state.scalars], pressure: state.pressure, fluxes },
      numbers: { time: state.time, timeScale: memory.timeScale },
      restore(saved) {
        [state.time, memory.timeScale] = [saved.time, saved.timeScale];
      },
    }),
  };
}
