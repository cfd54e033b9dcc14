// The unknowns of the method, with the discrete operators that they need.

import type { DoubleArray } from '../../../core/arrays.js';
import { maxAbs } from '../../../core/reductions.js';
import type { Mesh } from '../../../grid/mesh/mesh.js';
import type { SparseRows } from '../../../kernels/sparse-rows.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled, newVectors } from '../../../linalg/vector.js';
import { type MeshBoundary, meshBoundary } from '../../parts/mesh/boundary.js';
import { lineView } from '../../parts/mesh/calculus.js';
import { setInitialFields } from '../../parts/mesh/initial.js';
import { addBuoyancy, largestDrive, sampleForce } from '../../parts/mesh/sources.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { faceVelocities, halfFaceOutflows, nodePressures } from './boundary-data.js';
import { vertexGradient } from './dual-operators.js';
import { type MomentumBalance, momentumBalance } from './momentum-balance.js';
import { type DualProjection, dualProjection } from './projection.js';
import { type VolumeScalar, volumeScalar } from './scalars.js';
import { type ControlVolumes, controlVolumes } from './volumes.js';

export class VolumeState {
  readonly boundary: MeshBoundary;
  readonly volumes: ControlVolumes;
  readonly massFluxes: Float64Array;
  readonly momentum: MomentumBalance;
  readonly projection: DualProjection;
  /** From the nodes to the cells. */
  readonly gradient: SparseRows;
  /** All that an iteration carries forward: u, v and the scalars in the cells, and the pressure at the nodes. */
  readonly unknowns: Float64Array;
  readonly velocity: Float64Array;
  readonly pressure: Float64Array;
  readonly scalars: readonly VolumeScalar[];
  /** The velocity components in the cells, as users see them. */
  readonly components: readonly DoubleArray[];
  /** The same, with the boundary faces after the cells. */
  readonly extended: readonly Float64Array[];
  private readonly fixedPressures: ReadonlyMap<number, number>;
  private readonly force: Float64Array;
  private readonly acceleration: Float64Array;

  constructor(
    private readonly problem: CheckedProblem<Mesh>,
    firstOrder: boolean,
  ) {
    const { domain: mesh, startTime } = problem;
    const { cellCount, nodeCount } = mesh;
    const boundary = meshBoundary(problem);
    boundary.check(startTime);
    const volumes = controlVolumes(
      mesh,
      boundary.geometry,
      Int32Array.from(boundary.faces, ({ face }) => face),
    );
    [this.boundary, this.volumes, this.massFluxes] = [boundary, volumes, new Float64Array(mesh.faceCount)];
    const convection = { massFluxes: this.massFluxes, firstOrder };
    const data = faceVelocities(boundary, startTime);
    this.momentum = momentumBalance(volumes, convection, problem.viscosity, boundary.faces, data);
    this.fixedPressures = nodePressures(problem, boundary);
    this.projection = dualProjection(volumes, {
      fixed: new Set(this.fixedPressures.keys()),
      slipping: new Set(
        boundary.faces.flatMap(({ face, condition }) => (condition.kind === 'freeSlip' ? [face] : [])),
      ),
      velocity: data,
      extra: halfFaceOutflows(problem, boundary),
    });
    this.gradient = vertexGradient(volumes);

    const inCells = (2 + problem.scalars.length) * cellCount;
    this.unknowns = new Float64Array(inCells + nodeCount);
    const cellsOf = (k: number): Float64Array => this.unknowns.subarray(k * cellCount, (k + 1) * cellCount);
    this.velocity = this.unknowns.subarray(0, 2 * cellCount);
    this.pressure = this.unknowns.subarray(inCells);
    this.components = [lineView(cellsOf(0)), lineView(cellsOf(1))];
    this.scalars = problem.scalars.map((_, s) =>
      volumeScalar(problem, s, boundary, volumes, convection, cellsOf(2 + s)),
    );
    this.extended = newVectors(2, volumes.size);
    [this.force, this.acceleration] = newVectors(2, 2 * cellCount);
    this.start();
  }

  /** Brings the values on the boundary faces up to date. */
  extend(): void {
    this.momentum.extend(this.velocity, true, this.extended);
    for (const scalar of this.scalars) scalar.extend();
  }

  /** Per cell, volume · (f + buoyancy - ∇p), less the momentum that convection and diffusion carry out. */
  netInflow(out: Float64Array): void {
    const { problem, acceleration } = this;
    const { cellCount, cellVolumes } = problem.domain;
    sparseProduct(this.gradient, this.pressure, acceleration);
    addScaled(acceleration, this.force, -1, acceleration);
    addBuoyancy(
      problem,
      this.scalars.map(({ array }) => array),
      acceleration,
    );
    this.momentum.outflow(this.velocity, true, out);
    for (let k = 0; k < out.length; k++) out[k] = cellVolumes[k % cellCount] * acceleration[k] - out[k];
  }

  /** The acceleration that the force, buoyancy and the pressure drop over a `length` can give together. */
  largestDrive(length: number): number {
    const scalars = this.scalars.map(({ field }) => ({ data: field }));
    const pressures = Float64Array.from(this.fixedPressures.values());
    return largestDrive(this.problem, maxAbs(this.force), scalars, pressures, length);
  }

  /** The first velocity is solenoidal, and the first pressure keeps its acceleration so. */
  private start(): void {
    const { problem, projection, pressure, fixedPressures } = this;
    const { cellCenters, cellCount, cellVolumes } = problem.domain;
    const [rates, potential] = [this.velocity.slice(), pressure.slice()];
    setInitialFields(problem, cellCenters, [...this.components, ...this.scalars.map(({ array }) => array)]);
    sampleForce(problem, cellCenters, problem.startTime, this.force);
    projection.project(this.velocity, true, potential);
    this.extend();
    pressure.fill(fixedPressures.values().next().value ?? 0);
    for (const [node, value] of fixedPressures) pressure[node] = value;
    this.momentum.updateMassFluxes(this.extended);
    this.netInflow(rates);
    for (let k = 0; k < rates.length; k++) rates[k] /= cellVolumes[k % cellCount];
    projection.project(rates, false, potential);
    addScaled(pressure, pressure, -1, potential);
  }
}
