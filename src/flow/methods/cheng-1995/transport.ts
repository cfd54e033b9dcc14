// Backward Euler for one transported field, equations (11) and (12): QUICK convection by lagged face fluxes, and
// central diffusion with its cross terms. It solves for the change of the field.
import { bicgstab } from '../../../linalg/bicgstab.js';
import type { IterativeSolver, VectorFunction } from '../../../linalg/krylov.js';
import { repeatedProduct } from '../../../linalg/sparse-matrix.js';
import { newVectors } from '../../../linalg/vector.js';
import type { CellFaces } from '../../../operators/curvilinear/cell-faces.js';

export class CellTransport {
  /** Per cell: the diagonal of upwind convection and direct diffusion, A_P · volume / dt. */
  readonly diagonal: Float64Array;
  /** Per slot of `facesOfCells`: the cell across, or the cell itself at a boundary. */
  private readonly across: Int32Array;
  /** Per inner face: the cells behind its owner and beyond its neighbour, or -1 where there is none. */
  private readonly behind: Int32Array;
  private readonly beyond: Int32Array;
  /** Per slot: minus the upwind matrix's entry for the cell across. */
  private readonly couplings: Float64Array;
  private readonly inversePivots: Float64Array;
  private readonly full: Float64Array;
  private readonly product: Float64Array;
  private readonly krylov: IterativeSolver;
  private readonly applyStiffness: VectorFunction;
  private readonly width: number;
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
    this.width = width;
    this.applyStiffness = repeatedProduct(faces.stiffness);
    this.across = facesOfCells.map((f, slot) => {
      const cell = Math.floor(slot / width);
      return f < 0 || f >= innerCount ? cell : slot & 1 ? neighbours[f] : owners[f];
    });
    [this.behind, this.beyond] = [0, 1].map(() => new Int32Array(innerCount));
    facesOfCells.forEach((f, slot) => {
      if (f < 0 || f >= innerCount) return;
      (slot & 1 ? this.behind : this.beyond)[f] =
        facesOfCells[slot ^ 1] < innerCount ? this.across[slot ^ 1] : -1;
    });
    this.couplings = new Float64Array(facesOfCells.length);
    [this.diagonal, this.inversePivots] = newVectors(2, cellCount);
    [this.full, this.product] = newVectors(2, size);
    this.follows = this.full;
    this.krylov = bicgstab(
      { size: cellCount, multiply: (x, out) => this.multiply(x, out) },
      { preconditioner: (r, out) => this.precondition(r, out), tolerance },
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
    const { across, couplings, diagonal, inversePivots, fluxes, width } = this;
    const { cellCount, innerCount, facesOfCells, conductances, volumes } = this.faces;
    this.dt = dt;
    this.diffusivity = diffusivity;
    for (let cell = 0; cell < cellCount; cell++) {
      if (volumes[cell] === 0) continue;
      let sum = 0;
      let fill = 0;
      for (let k = 0, slot = width * cell; k < width; k++, slot++) {
        const f = facesOfCells[slot];
        const inward = f < innerCount && !(k & 1) ? fluxes[f] : -fluxes[f];
        const coupling = diffusivity * conductances[f] + Math.max(inward, 0);
        const other = across[slot];
        sum += coupling;
        couplings[slot] = f < innerCount ? coupling : 0;
        if (other < cell) fill += coupling * couplings[width * other + (k ^ 1)] * inversePivots[other];
      }
      diagonal[cell] = sum;
      inversePivots[cell] = 1 / (volumes[cell] / dt + sum - fill);
    }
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

  private precondition(r: Float64Array, out: Float64Array): void {
    const { across, couplings, inversePivots, width } = this;
    for (let cell = 0; cell < r.length; cell++) {
      let sum = r[cell];
      for (let slot = width * cell, end = slot + width; slot < end; slot++) {
        if (across[slot] < cell) sum += couplings[slot] * out[across[slot]];
      }
      out[cell] = sum * inversePivots[cell];
    }
    for (let cell = r.length - 1; cell >= 0; cell--) {
      let sum = 0;
      for (let slot = width * cell, end = slot + width; slot < end; slot++) {
        if (across[slot] > cell) sum += couplings[slot] * out[across[slot]];
      }
      out[cell] += sum * inversePivots[cell];
    }
  }
}
