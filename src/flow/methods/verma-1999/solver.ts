// The step of Verma and Eswaran (1999), section 3.2.
import type { DoubleArray } from '../../../core/arrays.js';
import { StiffnessSolver } from '../../../elliptic/curvilinear/stiffness-solver.js';
import { curvilinearField } from '../../../grid/curvilinear/fields.js';
import { forEachEntry, type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { repeatedProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled, newVectors } from '../../../linalg/vector.js';
import { curvilinearCalculus } from '../../parts/curvilinear/calculus.js';
import { fluxTimeScale } from '../../parts/curvilinear/flux-memory.js';
import { type CurvilinearProblem, fillInitialVelocity, vectorFill } from '../../parts/curvilinear/problem.js';
import type { FlowSolver } from '../../run/method.js';
import { Rim } from './boundary.js';
import type { Diamonds } from './diamonds.js';

/** The part of the stability limit that a controlled step takes. */
const SAFETY = 0.9;

/** The mass balance of the pressure correction, (29) and (30), with no normal derivative where the flux is given (35). */
function correctionSolver({ numbers, areas }: Diamonds, rim: Rim, laplacian: SparseRows): StiffnessSolver {
  const tight = new Map(rim.nodes.filter(({ open }) => !open).map(({ node, donors }) => [node, donors]));
  const matrix = sparseRows(numbers.length, numbers.length, (node, add) => {
    if (numbers[node] < 0) return;
    forEachEntry(laplacian, numbers[node], (column, weight) => {
      const donors = tight.get(column) ?? [{ node: column }];
      for (const donor of donors) add(donor.node, (-weight * areas[numbers[node]]) / donors.length);
    });
  });
  return new StiffnessSolver({
    matrix,
    held: Uint8Array.from(numbers, (m) => +(m < 0)),
    volumes: Float64Array.from(numbers, (m) => areas[m] ?? 0),
    singular: tight.size === rim.nodes.length,
    direct: true,
    repeated: true,
  });
}

/** Adds what the edge fluxes carry into each diamond, per area. An edge takes its value from the upwind diamond: (7). */
function convect(
  volumes: Diamonds,
  fluxes: Float64Array,
  values: Float64Array,
  middles: Float64Array,
  out: Float64Array,
): void {
  const { centers, corners, twins, areas } = volumes;
  for (let m = 0, edge = 0; m < centers.length; m++, edge += 4) {
    const a = values[corners[edge]];
    const b = values[corners[edge + 1]];
    const c = values[corners[edge + 2]];
    const d = values[corners[edge + 3]];
    // The shape functions are 3/8 at the ends of an edge, -1/8 at the other corners and 1/2 at the center.
    const common = values[centers[m]] - (a + b + c + d) / 4;
    middles[edge] = (common + a + b) / 2;
    middles[edge + 1] = (common + b + c) / 2;
    middles[edge + 2] = (common + c + d) / 2;
    middles[edge + 3] = (common + d + a) / 2;
  }
  for (let m = 0, edge = 0; m < centers.length; m++) {
    let sum = 0;
    for (const end = edge + 4; edge < end; edge++)
      sum += fluxes[edge] * middles[fluxes[edge] < 0 && twins[edge] >= 0 ? twins[edge] : edge];
    out[m] -= sum / areas[m];
  }
}

export function overlappingSolver(
  problem: CurvilinearProblem,
  volumes: Diamonds,
  skewAngle: number,
): FlowSolver {
  const { domain, viscosity, startTime } = problem;
  const { centers, corners, normals, areas, flux, numbers } = volumes;
  const [count, nodeCount] = [centers.length, numbers.length];
  const rim = new Rim(problem, volumes);
  const laplacian = sparseRows(count, nodeCount, (m, add) => {
    for (let edge = 4 * m; edge < 4 * m + 4; edge++)
      forEachEntry(flux, edge, (node, weight) => add(node, weight / areas[m]));
  });
  // Section 2.2.6, with the mean of its ends for the pressure on an edge.
  const gradient = normals.map((normal) =>
    sparseRows(count, nodeCount, (m, add) => {
      for (let k = 0; k < 4; k++)
        add(corners[4 * m + k], (normal[4 * m + k] + normal[4 * m + ((k + 3) & 3)]) / (2 * areas[m]));
    }),
  );
  const solver = correctionSolver(volumes, rim, laplacian);
  const [applyLaplacian, applyFlux, ...applyGradient] = [laplacian, flux, ...gradient].map(repeatedProduct);
  const diffusionRate = areas.reduce((most, _, m) => {
    const row = laplacian.weights.subarray(laplacian.starts[m], laplacian.starts[m + 1]);
    return Math.max(most, (viscosity * row.reduce((sum, weight) => sum + Math.abs(weight), 0)) / 2);
  }, 0);

  // The state.
  const [uField, vField, pressureField] = [0, 1, 2].map(() => curvilinearField(domain));
  const velocity = [uField.data, vField.data];
  const pressure = pressureField.data;
  const fluxes = new Float64Array(4 * count);
  let timeScale = 0;

  const force = problem.force && vectorFill(domain, 'nodes', problem.force);
  const [forces, free] = [0, 1].map(() => newVectors(2, nodeCount));
  const [surplus, potential] = newVectors(2, nodeCount);
  const rates = newVectors(2, count);
  const [scratch, edgeScratch, oldMeans] = [count, 4 * count, 4 * count].map(
    (length) => new Float64Array(length),
  );
  let massDefect = 0;

  /** The acceleration by all but the pressure. */
  function fillRates(t: number): void {
    force?.(t, forces);
    for (let c = 0; c < 2; c++) {
      const [own, given] = [rates[c], forces[c]];
      applyLaplacian(velocity[c], own);
      for (let m = 0; m < count; m++) own[m] = viscosity * own[m] + given[centers[m]];
      convect(volumes, fluxes, velocity[c], edgeScratch, own);
    }
  }

  /** The flux of the mean of a vector at the ends of each edge. */
  function interpolate([u, v]: readonly Float64Array[], out: Float64Array): void {
    const [nx, ny] = normals;
    for (let edge = 0; edge < out.length; edge++) {
      const a = corners[edge];
      const b = corners[(edge & ~3) + ((edge + 1) & 3)];
      out[edge] = (nx[edge] * (u[a] + u[b]) + ny[edge] * (v[a] + v[b])) / 2;
    }
  }

  function gather(through: Float64Array): void {
    for (let m = 0; m < count; m++)
      surplus[centers[m]] = -(through[4 * m] + through[4 * m + 1] + through[4 * m + 2] + through[4 * m + 3]);
  }

  /** Finds the potential that balances some fluxes. The caller sets it on open sides. */
  function balance(through: Float64Array): number {
    gather(through);
    const { defect } = solver.solve(surplus, potential);
    rim.close(potential);
    return defect;
  }

  /** Adds factor times the gradient of a field to a vector, at the inner nodes. */
  function addGradient(vector: readonly Float64Array[], factor: number, values: Float64Array): void {
    for (let c = 0; c < 2; c++) {
      const component = vector[c];
      applyGradient[c](values, scratch);
      for (let m = 0; m < count; m++) component[centers[m]] += factor * scratch[m];
    }
  }

  function subtractFlux(factor: number, values: Float64Array): void {
    applyFlux(values, edgeScratch);
    addScaled(fluxes, fluxes, -factor, edgeScratch);
  }

  /** Steps 4 to 8 and 10, with the potential dt · p'. */
  function project(): void {
    massDefect = balance(fluxes);
    subtractFlux(1, potential);
    addGradient(velocity, -1, potential);
    rim.correctOpen(velocity, potential, gradient);
  }

  function step(t: number, dt: number): void {
    timeScale = fluxTimeScale(timeScale, dt);
    const kept = 1 - dt / timeScale;
    if (kept > 0) interpolate(velocity, oldMeans);

    // Equations (24) and (25): the predicted velocity, and in `free` the same without the pressure.
    fillRates(t);
    for (let c = 0; c < 2; c++) {
      const [values, own, push] = [velocity[c], rates[c], free[c]];
      applyGradient[c](pressure, scratch);
      for (let m = 0; m < count; m++) {
        push[centers[m]] = dt * scratch[m];
        values[centers[m]] += dt * (own[m] - scratch[m]);
      }
      rim.extend(push);
    }
    rim.setVelocity(velocity, t + dt, dt);
    for (let c = 0; c < 2; c++) addScaled(free[c], free[c], 1, velocity[c]);
    // Equation (28).
    if (kept > 0) addScaled(edgeScratch, fluxes, -1, oldMeans);
    interpolate(free, fluxes);
    if (kept > 0) addScaled(fluxes, fluxes, kept, edgeScratch);
    subtractFlux(dt, pressure);

    for (const own of rim.nodes)
      potential[own.node] =
        dt * ((rim.givenPressure(own, t + dt) ?? pressure[own.node]) - pressure[own.node]);
    project();
    addScaled(pressure, pressure, 1 / dt, potential);
    rim.extrapolate(pressure, gradient);
  }

  function convectionRate(): number {
    const [[u, v], [nx, ny]] = [velocity, normals];
    let rate = 0;
    for (let m = 0, edge = 0; m < count; m++, edge += 4) {
      // The normals of two edges that meet sum to that of a diagonal.
      const a = u[centers[m]];
      const b = v[centers[m]];
      const across = Math.abs(a * (nx[edge] + nx[edge + 1]) + b * (ny[edge] + ny[edge + 1]));
      const along = Math.abs(a * (nx[edge + 1] + nx[edge + 2]) + b * (ny[edge + 1] + ny[edge + 2]));
      rate = Math.max(rate, (across + along) / areas[m]);
    }
    return rate;
  }

  /** Forward Euler needs dt · |u|² ≤ 2ν besides its limit for the shortest wave. */
  function stepLimit(): number {
    const [u, v] = velocity;
    let square = 0;
    for (let node = 0; node < nodeCount; node++) square = Math.max(square, u[node] ** 2 + v[node] ** 2);
    return SAFETY * Math.min(1 / (diffusionRate + convectionRate() / 2), (2 * viscosity) / square);
  }

  fillInitialVelocity(problem, [uField, vField]);
  rim.setVelocity(velocity, startTime, Infinity);
  interpolate(velocity, fluxes);
  project();
  // The first pressure balances the first acceleration.
  fillRates(startTime);
  for (let c = 0; c < 2; c++) for (let m = 0; m < count; m++) free[c][centers[m]] = rates[c][m];
  for (const own of rim.nodes) potential[own.node] = rim.givenPressure(own, startTime) ?? 0;
  rim.startAcceleration(free);
  interpolate(free, edgeScratch);
  balance(edgeScratch);
  pressure.set(potential);
  rim.extrapolate(pressure, gradient);

  return {
    velocity: [uField, vField],
    calculus: curvilinearCalculus(domain),
    pressure: () => pressureField,
    divergence(): DoubleArray {
      const result = curvilinearField(domain);
      gather(fluxes);
      for (let m = 0; m < count; m++) result.data[centers[m]] = -surplus[centers[m]] / areas[m];
      return result;
    },
    report: () => ({ massDefect, skewAngle }),
    step,
    convectionRate,
    stepLimit,
    carried: () => ({
      arrays: { fields: velocity, pressure, fluxes },
      numbers: { timeScale },
      restore: (saved) => ({ timeScale } = saved),
    }),
  };
}
