// Backward Euler for one transported field, equations (11) and (12): QUICK convection by lagged face fluxes, and
// central diffusion with its cross terms. It solves for the change of the field.

import { bicgstab } from '../../../linalg/bicgstab.js';
import { DiagonalIlu } from '../../../linalg/diagonal-ilu.js';
import type { IterativeSolver, VectorFunction } from '../../../linalg/krylov.js';
import { repeatedProduct } from '../../../linalg/sparse-matrix.js';
import { newVectors } from '../../../linalg/vector.js';
import type { CellFaces } from '../../../operators/curvilinear/cell-faces.js';

export class CellTransport {
  /** Per cell: the diagonal of upwind convection and direct diffusion, A_P · volume / dt. */
  readonly diagonal: Float64Array;
  /** Per inner face: the cells behind its owner and beyond its neighbour, or -1 where there is none. */
  private readonly behind: Int32Array;
  private readonly beyond: Int32Array;
  /** The step with first-order upwinding and no cross terms. Its links are the inner faces. */
  private readonly upwind: DiagonalIlu;
  private readonly full: Float64Array;
  private readonly product: Float64Array;
  private readonly krylov: IterativeSolver;
  private readonly applyStiffness: VectorFunction;
  private follows: Float64Array;
  private diffusivity = 0;
  private dt = 1;

  /** @param fluxes The volume flux out of the owner of each face. The caller keeps it up to date. */
  constructor(
    private readonly faces: CellFaces,
    private readonly fluxes: Float64Array,
    tolerance: number,
  ) {
    const { cellCount, innerCount, facesOfCells, owners, neighbours, size } = faces;
    const width = facesOfCells.length / cellCount;
    this.applyStiffness = repeatedProduct(faces.stiffness);
    const across = facesOfCells.map((f, slot) => {
      const cell = Math.floor(slot / width);
      return f < 0 || f >= innerCount ? cell : slot & 1 ? neighbours[f] : owners[f];
    });
    [this.behind, this.beyond] = [0, 1].map(() => new Int32Array(innerCount));
    facesOfCells.forEach((f, slot) => {
      if (f < 0 || f >= innerCount) return;
      (slot & 1 ? this.behind : this.beyond)[f] = facesOfCells[slot ^ 1] < innerCount ? across[slot ^ 1] : -1;
    });
    this.upwind = new DiagonalIlu(
      cellCount,
      owners.subarray(0, innerCount),
      neighbours.subarray(0, innerCount),
    );
    this.diagonal = new Float64Array(cellCount);
    [this.full, this.product] = newVectors(2, size);
    this.follows = this.full;
    this.krylov = bicgstab(
      { size: cellCount, multiply: (x, out) => this.multiply(x, out) },
      { preconditioner: (r, out) => this.upwind.precondition(r, out), tolerance },
    );
  }

  /** What convection and diffusion carry out of each cell, per unit time. `out` has the length of `values`. */
  outflow(values: Float64Array, diffusivity: number, out: Float64Array): void {
    const { fluxes, behind, beyond } = this;
    const { innerCount, owners, neighbours, shares } = this.faces;
    this.applyStiffness(values, out);
    for (let n = 0; n < out.length; n++) out[n] *= diffusivity;
    for (let f = 0; f < innerCount; f++) {
      const flux = fluxes[f];
      const a = values[owners[f]];
      const b = values[neighbours[f]];
      const far = flux > 0 ? behind[f] : beyond[f];
      const quick = flux > 0 ? 0.75 * a + 0.375 * b : 0.75 * b + 0.375 * a;
      const carried = flux * (far < 0 ? a + shares[f] * (b - a) : quick - 0.125 * values[far]);
      out[owners[f]] += carried;
      out[neighbours[f]] -= carried;
    }
    for (let f = innerCount; f < fluxes.length; f++) out[owners[f]] += fluxes[f] * values[neighbours[f]];
  }

  /** Sets the step and the diffusivity, and factorizes the upwind matrix incompletely, on its diagonal. */
  prepare(dt: number, diffusivity: number): void {
    const { upwind, diagonal, fluxes } = this;
    const { cellCount, innerCount, owners, neighbours, conductances, volumes } = this.faces;
    this.dt = dt;
    this.diffusivity = diffusivity;
    diagonal.fill(0);
    for (let f = 0; f < owners.length; f++) {
      const intoOwner = diffusivity * conductances[f] + Math.max(-fluxes[f], 0);
      diagonal[owners[f]] += intoOwner;
      if (f >= innerCount) continue;
      const intoNeighbour = diffusivity * conductances[f] + Math.max(fluxes[f], 0);
      diagonal[neighbours[f]] += intoNeighbour;
      upwind.setLink(f, -intoOwner, -intoNeighbour);
    }
    // A blocked cell has no faces, and its right side is 0.
    for (let cell = 0; cell < cellCount; cell++)
      upwind.diagonal[cell] = volumes[cell] === 0 ? 1 : volumes[cell] / dt + diagonal[cell];
    upwind.factor();
  }

  /**
   * Advances `values`, and returns the iterations that it took.
   *
   * @param sources Per cell, the rate of change by anything but transport. It is overwritten.
   * @param follows Per value on a boundary face, the part of its cell's change that it takes.
   */
  advance(values: Float64Array, sources: Float64Array, follows: Float64Array): number {
    const { product, full } = this;
    const { cellCount, volumes } = this.faces;
    this.follows = follows;
    this.outflow(values, this.diffusivity, product);
    for (let cell = 0; cell < cellCount; cell++)
      sources[cell] = volumes[cell] * sources[cell] - product[cell];
    this.krylov.solve(sources, { out: sources });
    this.extend(sources);
    for (let n = 0; n < values.length; n++) values[n] += full[n];
    return this.krylov.report?.iterations ?? 0;
  }

  private extend(change: Float64Array): void {
    const { full, follows } = this;
    const { innerCount, owners, neighbours } = this.faces;
    full.set(change);
    for (let f = innerCount; f < owners.length; f++)
      full[neighbours[f]] = follows[neighbours[f]] * change[owners[f]];
  }

  private multiply(change: Float64Array, out: Float64Array): void {
    const { product } = this;
    const { volumes } = this.faces;
    const rate = 1 / this.dt;
    this.extend(change);
    this.outflow(this.full, this.diffusivity, product);
    for (let cell = 0; cell < out.length; cell++)
      out[cell] = rate * volumes[cell] * change[cell] + product[cell];
  }
}
