import { maxOf } from '../../../core/reductions.js';
import { fillInitialVelocity } from '../../parts/curvilinear/problem.js';
import type { FaceBoundary } from './boundary.js';
import type { SmacMomentum } from './momentum.js';
import type { SmacPressure } from './pressure.js';
import type { FaceProjection } from './projection.js';
import type { SmacState } from './state.js';

interface SmacParts {
  readonly state: SmacState;
  readonly boundary: FaceBoundary;
  readonly projection: FaceProjection;
  readonly momentum: SmacMomentum;
  readonly pressure: SmacPressure;
}

/** Each pass halves the error of the initial pressure on the boundary. */
const BOUNDARY_PASSES = 12;
/** The part of the shortest time scale over which the boundary's initial acceleration is measured. */
const INSTANT = 1e-4;

export function startVelocity({ state, boundary, projection }: SmacParts): void {
  const { problem, velocity, fluxes } = state;
  fillInitialVelocity(problem, state.velocityFields);
  for (const values of velocity) state.extendToFaces(values);
  boundary.setVelocity(velocity, fluxes, problem.startTime, 0);
  projection.interpolate(velocity, fluxes);
  boundary.setFluxes(velocity, fluxes);
  projection.project(fluxes, velocity);
  boundary.adoptFluxes(velocity, fluxes);
}

/** The rate of each boundary flux: that of the data where they give it, and else that of the face's cell. */
function boundaryFluxRates(
  { state, boundary }: SmacParts,
  acceleration: readonly Float64Array[],
): Float64Array {
  const { velocity, fluxes } = state;
  const { viscosity, dimensions, startTime } = state.problem;
  const { innerCount, owners, neighbours, sizes, volumes } = state.faces;
  const instant = INSTANT / (state.convectionRate() + viscosity / maxOf(volumes) ** (2 / dimensions));
  const later = velocity.map((values) => values.slice());
  const rates = fluxes.slice();
  boundary.setVelocity(later, fluxes, startTime + instant, 0);
  boundary.setFluxes(later, rates);
  for (let f = innerCount; f < owners.length; f++) {
    rates[f] = boundary.open[neighbours[f]]
      ? sizes[f] * boundary.normalPart(acceleration, f, owners[f])
      : (rates[f] - fluxes[f]) / instant;
  }
  return rates;
}

/** Equations (24) to (26): ∇²p = div a, for the acceleration a without the pressure, keeps the velocity solenoidal. */
export function startPressure(parts: SmacParts): void {
  const { state, projection, momentum, pressure } = parts;
  const { startTime } = state.problem;
  const acceleration = momentum.accelerationWithoutPressure(startTime);
  const rates = boundaryFluxRates(parts, acceleration);
  projection.interpolate(acceleration, rates);
  pressure.setBoundary(startTime);
  projection.potential.set(state.pressure);
  projection.project(rates, []);
  state.pressure.set(projection.potential);
  for (let pass = 0; pass < BOUNDARY_PASSES; pass++) {
    pressure.differentiate();
    pressure.setBoundary(startTime);
  }
}
