// Projection-2 and explicit time integration on Q1Q0 elements: Christon (2002), Algorithms 1 and 2.

import { sumOf } from '../../../core/reductions.js';
import type { Mesh } from '../../../grid/mesh/mesh.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled, dot, newVectors, norm } from '../../../linalg/vector.js';
import { meshBoundary } from '../../parts/mesh/boundary.js';
import { lineView, meshCalculus, once } from '../../parts/mesh/calculus.js';
import { setInitialFields } from '../../parts/mesh/initial.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { FlowSolver } from '../../run/method.js';
import { Advection } from './advection.js';
import { faceCorners } from './boundary-nodes.js';
import { velocityConstraints } from './constraints.js';
import { elementsOf } from './elements.js';
import { OuterForces } from './forces.js';
import { pressureOperator, type Stabilization } from './pressure-operator.js';
import { checkerboardFilter, elementProjection, type PressureSolving } from './projection.js';
import { elementScalar } from './scalars.js';
import { elementStepLimit } from './step-limit.js';
import { type Integration, Transport } from './transport.js';

export interface ElementPlan extends Integration, Stabilization, PressureSolving {
  readonly pressureUpdate: 1 | 2;
}

/** A stabilized projection leaves a small part of the divergence, so at the start it is repeated. */
const FIRST_PASSES = 4;
/** The part of the time that the flow takes to cross a cell, over which the boundary's acceleration is measured. */
const INSTANT = 1e-5;

export function elementSolver(problem: CheckedProblem<Mesh>, plan: ElementPlan): FlowSolver {
  const { domain: mesh, startTime, viscosity } = problem;
  const { dimensions, nodeCount, cellCount, cellVolumes, coordinates } = mesh;
  const boundary = meshBoundary(problem);
  boundary.check(startTime);
  const elements = elementsOf(mesh);
  const corners = faceCorners(mesh, boundary);
  const constraints = velocityConstraints(mesh, corners, boundary.closed);
  const operator = pressureOperator(elements, constraints.matrix, plan);
  const projection = elementProjection(elements, operator, boundary.closed, plan);
  const { project } = projection;
  const advection = new Advection(elements);
  const explicit = plan.timeScheme === 'explicit';

  // A step carries forward the fields at the nodes, the pressure, and the earlier solutions.
  const state = new Float64Array((dimensions + problem.scalars.length) * nodeCount);
  const pressure = new Float64Array(cellCount);
  const velocity = state.subarray(0, dimensions * nodeCount);
  const fields = Array.from({ length: state.length / nodeCount }, (_, k) =>
    lineView(state.subarray(k * nodeCount, (k + 1) * nodeCount)),
  );
  const scalarFields = fields.slice(dimensions);
  setInitialFields(problem, coordinates, fields);
  const momentum = new Transport(elements, advection, plan, velocity, viscosity, constraints);
  const scalarSteps = problem.scalars.map((scalar, s) =>
    elementScalar(scalar, scalarFields[s].data, startTime, { elements, advection, corners, plan }),
  );
  const [acceleration, work] = newVectors(2, velocity.length);
  const [multiplier, reported, divergence] = newVectors(3, cellCount).map(lineView);
  const forces = new OuterForces(problem, elements.lumpedMass, corners, scalarFields);
  const unsteadySides = [...problem.sides.values()].some(
    (side) => 'velocity' in side && !side.velocity.constant,
  );
  const filter = once(() => checkerboardFilter(operator));
  const limit = elementStepLimit(
    elements,
    explicit ? Math.max(viscosity, ...problem.scalars.map(({ diffusivity }) => diffusivity)) : 0,
  );
  const length = sumOf(cellVolumes) ** (1 / dimensions);
  let [pressureIterations, isReported] = [0, false];

  /** By the force, buoyancy and the pressure. It is 0 where the velocity is prescribed, so that they can balance exactly. */
  function updateAcceleration(t: number): void {
    forces.evaluate(t, acceleration);
    constraints.restrict(acceleration);
    sparseProduct(operator.gradient, pressure, work);
    addScaled(acceleration, acceleration, -1, work);
  }

  function step(t: number, dt: number): void {
    if (unsteadySides) boundary.check(t + dt);
    advection.update(velocity);
    for (const advance of scalarSteps) advance(t, dt);
    if (explicit) pressure.fill(forces.level);
    updateAcceleration(explicit ? t : t + dt / 2);
    momentum.advance(t, dt, acceleration);
    pressureIterations = project(velocity, multiplier.data);
    addScaled(pressure, pressure, (explicit ? 1 : plan.pressureUpdate) / dt, multiplier.data);
    isReported = false;
  }

  /** Adds the acceleration of the prescribed velocities. */
  function addSideRates(rates: Float64Array): void {
    const instant = INSTANT / (advection.rate(velocity) + viscosity / length ** 2);
    const elapsed = startTime + instant - startTime;
    if (!(elapsed > 0 && elapsed < Infinity)) return;
    const later = velocity.slice();
    constraints.impose(later, startTime + elapsed);
    addScaled(later, later, -1, velocity);
    addScaled(rates, rates, 1 / elapsed, later);
  }

  /** Eq. 17: the first pressure keeps the acceleration solenoidal. */
  function startPressure(): void {
    pressure.fill(forces.level);
    advection.update(velocity);
    updateAcceleration(startTime);
    momentum.lumpedRate(0, acceleration, work);
    if (unsteadySides) addSideRates(work);
    for (let pass = 0; pass < FIRST_PASSES; pass++) {
      project(work, multiplier.data);
      addScaled(pressure, pressure, 1, multiplier.data);
    }
  }

  constraints.impose(velocity, startTime);
  for (let pass = 0; pass < FIRST_PASSES; pass++) project(velocity, multiplier.data);
  startPressure();

  return {
    velocity: fields.slice(0, dimensions),
    scalars: Object.fromEntries(problem.scalars.map(({ name }, s) => [name, scalarFields[s]])),
    calculus: meshCalculus(mesh, [{ array: reported }, { array: divergence }]),
    pressure() {
      if (isReported) return reported;
      if (boundary.closed) {
        filter()(pressure, reported.data);
        const mean = dot(reported.data, cellVolumes) / length ** dimensions;
        for (let cell = 0; cell < cellCount; cell++) reported.data[cell] -= mean;
      } else reported.data.set(pressure);
      isReported = true;
      return reported;
    },
    divergence() {
      sparseProduct(elements.inflow, velocity, divergence.data);
      for (let cell = 0; cell < cellCount; cell++) divergence.data[cell] /= -cellVolumes[cell];
      return divergence;
    },
    report: () => ({ pressureIterations, momentumIterations: momentum.iterations }),
    step,
    carried: () => ({
      arrays: { fields: state, pressure, openPressures: forces.openPressures },
      numbers: { largestForce: forces.largestForce },
      parts: { earlier: projection.carried() },
      restore(saved) {
        [forces.largestForce, isReported] = [saved.largestForce, false];
      },
    }),
    convectionRate: () => (Number.isFinite(norm(state)) ? advection.rate(velocity) : NaN),
    stepLimit: () => limit(forces.largestDrive(length)),
  };
}
