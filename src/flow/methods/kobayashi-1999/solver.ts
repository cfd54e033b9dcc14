// The fractional-step projection of Kobayashi, Pereira and Pereira (1999), §3, marched to its steady state.

import type { Mesh } from '../../../grid/mesh/mesh.js';
import { AndersonMixer } from '../../../linalg/anderson.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled, newVectors, norm } from '../../../linalg/vector.js';
import { lineView, meshCalculus, once } from '../../parts/mesh/calculus.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { SteadySolver } from '../../run/method.js';
import { IterationChanges } from './changes.js';
import { ImplicitStep } from './implicit-step.js';
import { PseudoTime } from './pseudo-time.js';
import { pressureRebuilder } from './rebuilt-pressure.js';
import { VolumeState } from './state.js';

export interface VolumePlan {
  readonly cfl: number;
  readonly pressureRelaxation: number;
  readonly firstOrder: boolean;
  readonly acceleration: number;
}

export function volumeSolver(problem: CheckedProblem<Mesh>, plan: VolumePlan): SteadySolver {
  const { domain: mesh } = problem;
  const state = new VolumeState(problem, plan.firstOrder);
  const { volumes, momentum, projection, gradient, velocity, pressure, scalars } = state;
  const momentumStep = new ImplicitStep(volumes, momentum, state.massFluxes);
  const clock = new PseudoTime(problem, volumes, plan.cfl);
  const changes = new IterationChanges(mesh.cellCount, scalars.length);
  const mixer = new AndersonMixer(plan.acceleration, state.unknowns.length, changes.all.length);
  const work = new Float64Array(velocity.length);
  const [potential, divergence] = newVectors(2, mesh.nodeCount);
  const cellPressure = lineView(new Float64Array(mesh.cellCount));
  const rebuilder = once(() => pressureRebuilder(volumes, !state.boundary.closed));
  let [residual, momentumIterations, rebuilt] = [1, 0, false];

  function advanceScalars(dt: number, speed: number): void {
    for (const [s, scalar] of scalars.entries()) {
      scalar.advance(dt, changes.ofScalars[s]);
      if (changes.weighScalar(s, scalar.field, speed)) mixer.restart();
    }
  }

  /** (u* - u) / dt + div(flux u*) = ν ∇²u* - ∇p + f, with the old fluxes and pressure. False if the flow has diverged. */
  function predict(dt: number): boolean {
    changes.ofVelocity.set(velocity);
    state.netInflow(work);
    if (!Number.isFinite(norm(work))) return false;
    momentumIterations = momentumStep.solve(dt, work);
    addScaled(velocity, velocity, 1, work);
    return true;
  }

  /** u = u* + ∇φ is solenoidal on the dual cells, and p -= relaxation · φ / dt. */
  function project(dt: number): void {
    projection.project(velocity, true, potential);
    addScaled(pressure, pressure, -plan.pressureRelaxation / dt, potential);
    addScaled(changes.ofVelocity, velocity, -1, changes.ofVelocity);
    sparseProduct(gradient, potential, changes.byPressure);
  }

  function iterate(): void {
    if (clock.update(state.extended, state.largestDrive(clock.length))) mixer.restart();
    const { dt } = clock;
    // A fluid with nothing to move it has no speed, but its scalars still need a weight.
    const speed = clock.speed || clock.viscousSpeed;
    momentum.updateMassFluxes(state.extended);
    advanceScalars(dt, speed);
    residual = NaN;
    if (!predict(dt)) return;
    project(dt);
    residual = norm(changes.all) / Math.sqrt(mesh.cellCount) / (speed * Math.min(1, dt * clock.rate));
    mixer.mix(state.unknowns, changes.all);
    state.extend();
    rebuilt = false;
  }

  const arrays = [...state.components, ...scalars.map(({ array }) => array)];
  const extended = [...state.extended, ...scalars.map(({ field }) => field)];
  return {
    velocity: state.components,
    scalars: Object.fromEntries(problem.scalars.map(({ name }, s) => [name, scalars[s].array])),
    calculus: meshCalculus(mesh, [
      ...arrays.map((array, k) => ({
        array,
        extended: { samples: volumes.samples, values: extended[k] },
      })),
      { array: cellPressure },
    ]),
    pressure() {
      if (rebuilt) return cellPressure;
      sparseProduct(gradient, pressure, work);
      rebuilder()(pressure, work, cellPressure.data);
      rebuilt = true;
      return cellPressure;
    },
    divergence() {
      projection.divergence(velocity, divergence);
      return lineView(divergence);
    },
    report: () => ({ momentumIterations, pseudoTimeStep: clock.dt }),
    residual: () => residual,
    scale: () => 1,
    iterate,
  };
}
