// The unknowns of the method, and the operators of their grid.
import { wrap } from '../../../core/arrays.js';
import { curvilinearField } from '../../../grid/curvilinear/fields.js';
import { type Field, locate } from '../../../grid/field.js';
import type { SparseRows } from '../../../kernels/sparse-rows.js';
import type { VectorFunction } from '../../../linalg/krylov.js';
import { repeatedProduct } from '../../../linalg/sparse-matrix.js';
import { newVectors } from '../../../linalg/vector.js';
import { type CellFaces, cellFaces, cellGradient } from '../../../operators/curvilinear/cell-faces.js';
import type { CurvilinearProblem } from '../../parts/curvilinear/problem.js';

export class SmacState {
  readonly faces: CellFaces;
  /** Per component, from a field to its gradient in the cells: as a matrix, and as its product. */
  readonly gradientRows: readonly SparseRows[];
  readonly gradient: readonly VectorFunction[];
  /** Each of these holds the cells, and then the boundary faces. */
  readonly velocity: readonly Float64Array[];
  readonly scalars: readonly Float64Array[];
  readonly pressure: Float64Array;
  /** The volume flux out of the owner of each face. */
  readonly fluxes: Float64Array;
  /** The cells of the velocity and the scalars, as users see them. */
  readonly velocityFields: readonly Field[];
  readonly scalarFields: readonly Field[];
  time: number;
  private readonly at: Field['at'];
  private readonly throughput: Float64Array;

  constructor(readonly problem: CurvilinearProblem) {
    const faces = cellFaces(problem.domain);
    this.faces = faces;
    this.gradientRows = cellGradient(faces);
    this.gradient = this.gradientRows.map(repeatedProduct);
    this.velocity = newVectors(problem.dimensions, faces.size);
    this.scalars = newVectors(problem.scalars.length, faces.size);
    this.pressure = new Float64Array(faces.size);
    this.fluxes = new Float64Array(faces.owners.length);
    this.at = curvilinearField(problem.domain, { at: 'centers' }).at;
    this.velocityFields = this.velocity.map((values) => this.cellsOf(values));
    this.scalarFields = this.scalars.map((values) => this.cellsOf(values));
    this.time = problem.startTime;
    this.throughput = new Float64Array(faces.cellCount);
  }

  /** A view of the cells of some values. */
  cellsOf(values: Float64Array): Field {
    return locate(wrap(values.subarray(0, this.faces.cellCount), this.problem.domain.cells), this.at);
  }

  /** Gives each boundary face the value of its cell. */
  extendToFaces(values: Float64Array): void {
    const { innerCount, owners, neighbours } = this.faces;
    for (let f = innerCount; f < owners.length; f++) values[neighbours[f]] = values[owners[f]];
  }

  /** The largest Σ |flux| / (2 volume) of a cell. */
  convectionRate(): number {
    const { velocity, fluxes, throughput } = this;
    const { cellCount, innerCount, owners, neighbours, sizes, volumes } = this.faces;
    throughput.fill(0);
    for (let f = 0; f < owners.length; f++) throughput[owners[f]] += Math.abs(fluxes[f]);
    for (let f = 0; f < innerCount; f++) throughput[neighbours[f]] += Math.abs(fluxes[f]);
    // A wall that slides past fluid at rest sets a time scale too.
    for (let f = innerCount; f < owners.length; f++) {
      let square = 0;
      for (let c = 0; c < velocity.length; c++) square += velocity[c][neighbours[f]] ** 2;
      const sliding = (2 * volumes[owners[f]] * Math.sqrt(square)) / sizes[f] ** (1 / (velocity.length - 1));
      throughput[owners[f]] = Math.max(throughput[owners[f]], sliding);
    }
    let rate = 0;
    for (let cell = 0; cell < cellCount; cell++) {
      if (volumes[cell] > 0) rate = Math.max(rate, throughput[cell] / (2 * volumes[cell]));
    }
    // A scalar that is not finite must show too.
    for (const values of this.scalars) for (let cell = 0; cell < cellCount; cell++) rate += 0 * values[cell];
    return rate;
  }
}
