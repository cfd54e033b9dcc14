// The step of Cheng and Armfield (1995), section 3.2.

import { type DoubleArray, wrap } from '../../../core/arrays.js';
import { maxOf } from '../../../core/reductions.js';
import { curvilinearField } from '../../../grid/curvilinear/fields.js';
import { type Field, locate } from '../../../grid/field.js';
import { repeatedProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled, newVectors } from '../../../linalg/vector.js';
import { boundaryNodes } from '../../../operators/curvilinear/boundary-nodes.js';
import { cellFaces, cellGradient } from '../../../operators/curvilinear/cell-faces.js';
import { curvilinearCalculus } from '../../parts/curvilinear/calculus.js';
import { fluxTimeScale } from '../../parts/curvilinear/flux-memory.js';
import {
  type CurvilinearProblem,
  copyInitial,
  fillInitialVelocity,
  vectorFill,
} from '../../parts/curvilinear/problem.js';
import { nodeSides, prescribedVelocity } from '../../parts/curvilinear/sides.js';
import { scalarsByName } from '../../parts/tensor/fields.js';
import type { FlowSolver } from '../../run/method.js';
import { FaceBoundary } from './boundary.js';
import { FaceProjection } from './projection.js';
import { CellTransport } from './transport.js';

export interface SmacPlan {
  readonly fluxCorrection: boolean;
  readonly tolerance: number;
}

/** Each pass halves the error of the initial pressure on the boundary. */
const BOUNDARY_PASSES = 12;
/** The part of the shortest time scale over which the boundary's initial acceleration is measured. */
const INSTANT = 1e-4;

export function smacSolver(problem: CurvilinearProblem, plan: SmacPlan): FlowSolver {
  const { domain, dimensions: d, viscosity, startTime } = problem;
  const faces = cellFaces(domain);
  const { cellCount, size, innerCount, owners, sizes, volumes } = faces;
  const gradient = cellGradient(faces);
  const applyGradient = gradient.map(repeatedProduct);

  // The state. Each field holds the cells, and then the boundary faces.
  const velocity = newVectors(d, size);
  const scalars = newVectors(problem.scalars.length, size);
  const pressure = new Float64Array(size);
  const fluxes = new Float64Array(owners.length);
  let [time, timeScale] = [startTime, 0];

  const boundary = new FaceBoundary(problem, faces, gradient);
  const transport = new CellTransport(faces, fluxes, plan.tolerance);
  const projection = new FaceProjection(faces, applyGradient, boundary.open);
  const force = problem.force && vectorFill(domain, 'centers', problem.force);
  const [slope, sources] = [0, 1].map(() => newVectors(d, cellCount));
  const [scratch, scalarFollows] = newVectors(2, size);
  const [slip, excess] = newVectors(2, owners.length);
  const counts = { momentumIterations: 0, pressureIterations: 0 };
  const { at } = curvilinearField(domain, { at: 'centers' });
  const asField = (values: Float64Array): Field =>
    locate(wrap(values.subarray(0, cellCount), domain.cells), at);
  const [velocityFields, scalarFields] = [velocity, scalars].map((list) => list.map(asField));
  const pressureField = asField(pressure);
  const [x, y, z] = domain.centers.map(({ data }) => data);

  function updateSlope(): void {
    for (let c = 0; c < d; c++) applyGradient[c](pressure, slope[c]);
  }

  function fillForces(t: number): void {
    for (const component of sources) component.fill(0);
    force?.(t, sources);
    problem.scalars.forEach(({ buoyancy }, k) => {
      for (let c = 0; c < d && buoyancy; c++) addScaled(sources[c], sources[c], buoyancy[c], scalars[k]);
    });
  }

  /** Adds `factor` times the normal velocity of each boundary face's cell, less the face's own, to `slip`. */
  function addSlip(factor: number): void {
    for (let f = innerCount; f < owners.length; f++)
      slip[f] += factor * (boundary.normalPart(velocity, f, owners[f]) - fluxes[f] / sizes[f]);
  }

  function convectionRate(): number {
    scratch.fill(0);
    for (let f = 0; f < owners.length; f++) scratch[owners[f]] += Math.abs(fluxes[f]);
    for (let f = 0; f < innerCount; f++) scratch[faces.neighbours[f]] += Math.abs(fluxes[f]);
    // A wall that slides past fluid at rest sets a time scale too.
    for (let f = innerCount; f < owners.length; f++) {
      let square = 0;
      for (let c = 0; c < d; c++) square += velocity[c][faces.neighbours[f]] ** 2;
      scratch[owners[f]] = Math.max(
        scratch[owners[f]],
        (2 * volumes[owners[f]] * Math.sqrt(square)) / sizes[f] ** (1 / (d - 1)),
      );
    }
    let rate = 0;
    for (let cell = 0; cell < cellCount; cell++) {
      if (volumes[cell] > 0) rate = Math.max(rate, scratch[cell] / (2 * volumes[cell]));
    }
    // A scalar that is not finite must show too.
    for (const values of scalars) for (let cell = 0; cell < cellCount; cell++) rate += 0 * values[cell];
    return rate;
  }

  function advanceScalars(t: number, dt: number): void {
    problem.scalars.forEach(({ diffusivity, source }, k) => {
      const [rates] = sources;
      for (let n = 0; n < cellCount; n++)
        rates[n] = source && volumes[n] > 0 ? source.at(x[n], y[n], z ? z[n] : 0, t) : 0;
      boundary.setScalar(k, scalars[k], scalarFollows, t);
      transport.prepare(dt, diffusivity);
      transport.advance(scalars[k], rates, scalarFollows);
    });
  }

  function step(t: number, dt: number): void {
    const end = t + dt;
    advanceScalars(end, dt);

    // Equations (13) and (14): tentative velocities, under the old pressure.
    slip.fill(0);
    addSlip(-1 / dt);
    updateSlope();
    fillForces(end);
    boundary.setVelocity(velocity, fluxes, end, dt);
    timeScale = fluxTimeScale(timeScale, dt);
    const kept = 1 - dt / timeScale;
    if (kept > 0) {
      projection.interpolate(velocity, excess);
      boundary.restartedFluxes(velocity, fluxes, excess);
      addScaled(excess, fluxes, -1, excess);
    }
    transport.prepare(dt, viscosity);
    counts.momentumIterations = 0;
    for (let c = 0; c < d; c++) {
      addScaled(sources[c], sources[c], -1, slope[c]);
      counts.momentumIterations += transport.advance(velocity[c], sources[c], boundary.follows[c]);
    }

    projection.interpolate(velocity, fluxes);
    boundary.setFluxes(velocity, fluxes);
    addSlip(1 / dt);
    if (kept > 0) addScaled(fluxes, fluxes, kept, excess);
    if (plan.fluxCorrection) projection.correct(fluxes, pressure, slope, transport.diagonal, dt, timeScale);
    boundary.setPotential(projection.potential, pressure, end, dt);
    counts.pressureIterations = projection.project(fluxes, velocity);
    boundary.adoptFluxes(velocity, fluxes);

    // Equation (18). The Laplacian of the potential is the divergence that it removed.
    const { potential, surplus } = projection;
    for (let cell = 0; cell < cellCount; cell++) {
      if (volumes[cell] > 0)
        pressure[cell] += potential[cell] / dt + (viscosity * surplus[cell]) / volumes[cell];
    }
    boundary.setPressure(pressure, velocity, slope, slip, end);
    time = end;
  }

  function startVelocity(): void {
    fillInitialVelocity(problem, velocityFields);
    for (let f = innerCount; f < owners.length; f++) {
      for (const values of velocity) values[faces.neighbours[f]] = values[owners[f]];
    }
    boundary.setVelocity(velocity, fluxes, startTime, 0);
    projection.interpolate(velocity, fluxes);
    boundary.setFluxes(velocity, fluxes);
    projection.project(fluxes, velocity);
    boundary.adoptFluxes(velocity, fluxes);
  }

  /** Equations (24) to (26): the pressure that keeps the initial acceleration solenoidal. */
  function startPressure(): void {
    fillForces(startTime);
    for (let c = 0; c < d; c++) {
      transport.outflow(velocity[c], viscosity, scratch);
      for (let cell = 0; cell < cellCount; cell++)
        if (volumes[cell] > 0) sources[c][cell] -= scratch[cell] / volumes[cell];
    }
    const instant = INSTANT / (convectionRate() + viscosity / maxOf(volumes) ** (2 / d));
    const later = velocity.map((values) => values.slice());
    const rates = fluxes.slice();
    boundary.setVelocity(later, fluxes, startTime + instant, 0);
    boundary.setFluxes(later, rates);
    for (let f = innerCount; f < owners.length; f++) {
      const open = boundary.open[faces.neighbours[f]];
      rates[f] = open
        ? sizes[f] * boundary.normalPart(sources, f, owners[f])
        : (rates[f] - fluxes[f]) / instant;
    }
    projection.interpolate(sources, rates);
    boundary.setPressure(pressure, velocity, slope, slip, startTime);
    projection.potential.set(pressure);
    projection.project(rates, []);
    pressure.set(projection.potential);
    for (let pass = 0; pass < BOUNDARY_PASSES; pass++) {
      updateSlope();
      boundary.setPressure(pressure, velocity, slope, slip, startTime);
    }
  }

  problem.scalars.forEach(({ name, initial }, k) => {
    if (!('constant' in initial)) copyInitial(`scalars.${name}.initial`, domain, scalarFields[k], initial);
    else
      for (let n = 0; n < cellCount; n++)
        scalars[k][n] = volumes[n] > 0 ? initial.at(x[n], y[n], z ? z[n] : 0, startTime) : 0;
    for (let f = innerCount; f < owners.length; f++) scalars[k][faces.neighbours[f]] = scalars[k][owners[f]];
    boundary.setScalar(k, scalars[k], scalarFollows, startTime);
  });
  startVelocity();
  startPressure();

  const prescribe = prescribedVelocity(nodeSides(problem));
  function impose(values: DoubleArray, atNodes: Float64Array): void {
    const c = velocityFields.indexOf(values as Field);
    if (c >= 0)
      prescribe(
        time,
        velocity.map((_, k) => (k === c ? atNodes : atNodes.slice())),
      );
    for (const [name, { kind, value }] of problem.scalars[scalarFields.indexOf(values as Field)]?.sides ??
      []) {
      if (kind !== 'fixedValue') continue;
      const { nodes, points } = boundaryNodes(domain, name);
      for (const [k, node] of nodes.entries())
        atNodes[node] = value.at(points[0][k], points[1][k], points[2]?.[k] ?? 0, time);
    }
  }

  return {
    velocity: velocityFields,
    scalars: scalarsByName(problem, [...velocityFields, ...scalarFields]),
    calculus: curvilinearCalculus(domain, { impose }),
    pressure: () => pressureField,
    divergence(): DoubleArray {
      projection.gather(fluxes, scratch);
      return asField(scratch.map((surplus, n) => (volumes[n] > 0 ? -surplus / volumes[n] : 0)));
    },
    report: () => ({ ...counts }),
    step,
    convectionRate,
    stepLimit: () => Infinity,
    carried: () => ({
      arrays: { fields: [...velocity, ...scalars], pressure, fluxes },
      numbers: { time, timeScale },
      restore: (saved) => ({ time, timeScale } = saved),
    }),
  };
}
