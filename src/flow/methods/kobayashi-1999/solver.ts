// The fractional-step projection of Kobayashi, Pereira and Pereira (1999), §3, marched to its steady state.
import { maxAbs, spreadOf } from '../../../core/reductions.js';
import type { Mesh } from '../../../grid/mesh/mesh.js';
import { AndersonMixer } from '../../../linalg/anderson.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled, newVectors, norm, scaleInto } from '../../../linalg/vector.js';
import { meshBoundary } from '../../parts/mesh/boundary.js';
import { lineView, meshCalculus, once } from '../../parts/mesh/calculus.js';
import { setInitialFields } from '../../parts/mesh/initial.js';
import { addBuoyancy, largestDrive, sampleForce } from '../../parts/mesh/sources.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { SteadySolver } from '../../run/method.js';
import { faceVelocities, halfFaceOutflows, nodePressures } from './boundary-data.js';
import { vertexGradient } from './dual-operators.js';
import { ImplicitStep } from './implicit-step.js';
import { momentumBalance } from './momentum-balance.js';
import { dualProjection } from './projection.js';
import { PseudoTime } from './pseudo-time.js';
import { pressureRebuilder } from './rebuilt-pressure.js';
import { volumeScalar } from './scalars.js';
import { controlVolumes } from './volumes.js';

export interface VolumePlan {
  readonly cfl: number;
  readonly pressureRelaxation: number;
  readonly firstOrder: boolean;
  readonly acceleration: number;
}

/** A scalar's spread counts as at least this part of its size, which a uniform one converges to. */
const LEAST_SPREAD = 1e-4;

const sizeOfScalar = (values: Float64Array): number =>
  Math.max(spreadOf(values), LEAST_SPREAD * maxAbs(values));

export function volumeSolver(problem: CheckedProblem<Mesh>, plan: VolumePlan): SteadySolver {
  const { domain: mesh, startTime } = problem;
  const { cellCount, nodeCount, cellVolumes } = mesh;
  const boundary = meshBoundary(problem);
  boundary.check(startTime);
  const volumes = controlVolumes(
    mesh,
    boundary.geometry,
    Int32Array.from(boundary.faces, ({ face }) => face),
  );
  const convection = { massFluxes: new Float64Array(mesh.faceCount), firstOrder: plan.firstOrder };
  const data = faceVelocities(boundary, startTime);
  const momentum = momentumBalance(volumes, convection, problem.viscosity, boundary.faces, data);
  const momentumStep = new ImplicitStep(volumes, momentum, convection.massFluxes);
  const fixedPressures = nodePressures(problem, boundary);
  const givenPressures = Float64Array.from(fixedPressures.values());
  const projection = dualProjection(volumes, {
    fixed: new Set(fixedPressures.keys()),
    slipping: new Set(
      boundary.faces.flatMap(({ face, condition }) => (condition.kind === 'freeSlip' ? [face] : [])),
    ),
    velocity: data,
    extra: halfFaceOutflows(problem, boundary),
  });
  const gradient = vertexGradient(volumes);
  const clock = new PseudoTime(problem, volumes, plan.cfl);

  // All that an iteration carries forward: u, v and the scalars in the cells, and the pressure at the nodes.
  const inCells = (2 + problem.scalars.length) * cellCount;
  const state = new Float64Array(inCells + nodeCount);
  const part = (array: Float64Array, k: number, count = 1): Float64Array =>
    array.subarray(k * cellCount, (k + count) * cellCount);
  const [velocity, pressure] = [part(state, 0, 2), state.subarray(inCells)];
  const components = [lineView(part(state, 0)), lineView(part(state, 1))];
  const scalars = problem.scalars.map((_, s) =>
    volumeScalar(problem, s, boundary, volumes, convection, part(state, 2 + s)),
  );
  const scalarFields = scalars.map(({ field }) => lineView(field));
  const scalarArrays = scalars.map(({ array }) => array);

  /** The changes of an iteration as speeds: of the velocity, by the pressure, and of the scalars. */
  const defect = new Float64Array(inCells + 2 * cellCount);
  const [velocityChange, pressureChange] = [part(defect, 0, 2), part(defect, 2, 2)];
  const scalarChanges = scalars.map((_, s) => part(defect, 4 + s));
  const scalarWeights = scalars.map(() => 0);
  const mixer = new AndersonMixer(plan.acceleration, state.length, defect.length);
  const fields = newVectors(2, volumes.size);
  const [force, acceleration, work] = newVectors(3, 2 * cellCount);
  const [phi, divergence] = newVectors(2, nodeCount);
  const cellPressure = lineView(new Float64Array(cellCount));
  const rebuilder = once(() => pressureRebuilder(volumes, !boundary.closed));
  let [residual, momentumIterations, rebuilt] = [1, 0, false];

  function extend(): void {
    momentum.extend(velocity, true, fields);
    for (const scalar of scalars) scalar.extend();
  }

  /** The acceleration by force, buoyancy and pressure. */
  function updateAcceleration(): void {
    sparseProduct(gradient, pressure, acceleration);
    addScaled(acceleration, force, -1, acceleration);
    addBuoyancy(problem, scalarArrays, acceleration);
  }

  /** The net inflow of momentum into each cell, with its sources. */
  function netInflow(out: Float64Array): void {
    updateAcceleration();
    momentum.outflow(velocity, true, out);
    for (let k = 0; k < out.length; k++) out[k] = cellVolumes[k % cellCount] * acceleration[k] - out[k];
  }

  function iterate(): void {
    const drive = largestDrive(problem, maxAbs(force), scalarFields, givenPressures, clock.length);
    if (clock.update(fields, drive)) mixer.restart();
    const { dt } = clock;
    // A fluid with nothing to move it has no speed, but its scalars still need a weight.
    const speed = clock.speed || clock.viscousSpeed;
    momentum.updateMassFluxes(fields);
    scalars.forEach((scalar, s) => {
      scalar.advance(dt, scalarChanges[s]);
      const weight = speed / (sizeOfScalar(scalar.field) || maxAbs(scalarChanges[s]) || 1);
      if (!(weight < 2 * scalarWeights[s] && scalarWeights[s] < 2 * weight)) {
        scalarWeights[s] = weight;
        mixer.restart();
      }
      scaleInto(scalarChanges[s], scalarWeights[s], scalarChanges[s]);
    });
    velocityChange.set(velocity);
    netInflow(work);
    if (!Number.isFinite(norm(work))) {
      residual = NaN;
      return;
    }
    momentumIterations = momentumStep.solve(dt, work);
    addScaled(velocity, velocity, 1, work);
    projection.project(velocity, true, phi);
    addScaled(pressure, pressure, -plan.pressureRelaxation / dt, phi);
    addScaled(velocityChange, velocity, -1, velocityChange);
    sparseProduct(gradient, phi, pressureChange);
    residual = norm(defect) / Math.sqrt(cellCount) / (speed * Math.min(1, dt * clock.rate));
    mixer.mix(state, defect);
    extend();
    rebuilt = false;
  }

  setInitialFields(problem, mesh.cellCenters, [...components, ...scalarArrays]);
  sampleForce(problem, mesh.cellCenters, startTime, force);
  projection.project(velocity, true, phi);
  extend();
  // The first pressure is the one that keeps the acceleration solenoidal.
  pressure.fill(givenPressures[0] ?? 0);
  for (const [node, value] of fixedPressures) pressure[node] = value;
  momentum.updateMassFluxes(fields);
  netInflow(work);
  for (let k = 0; k < work.length; k++) work[k] /= cellVolumes[k % cellCount];
  projection.project(work, false, phi);
  addScaled(pressure, pressure, -1, phi);

  const extended = [...fields, ...scalars.map(({ field }) => field)];
  return {
    velocity: components,
    scalars: Object.fromEntries(problem.scalars.map(({ name }, s) => [name, scalarArrays[s]])),
    calculus: meshCalculus(mesh, [
      ...[...components, ...scalarArrays].map((array, k) => ({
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
