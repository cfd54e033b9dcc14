// Face fluxes from cell velocities, and the potential that makes them solenoidal.
import { StiffnessSolver } from '../../../elliptic/curvilinear/stiffness-solver.js';
import type { VectorFunction } from '../../../linalg/krylov.js';
import { repeatedProduct } from '../../../linalg/sparse-matrix.js';
import { newVectors } from '../../../linalg/vector.js';
import type { CellFaces } from '../../../operators/curvilinear/cell-faces.js';

export interface FluxCorrection {
  readonly pressure: Float64Array;
  /** ∇p in the cells. */
  readonly slope: readonly Float64Array[];
  /** Per cell, A_P · volume / dt. */
  readonly diagonal: Float64Array;
  readonly dt: number;
  /** The step, unless that has just been shortened: see `FluxMemory`. */
  readonly timeScale: number;
}

export class FaceProjection {
  /** ψ. The caller sets it on open faces. */
  readonly potential: Float64Array;
  /** Per cell, the volume that the fluxes took in before the last projection. */
  readonly surplus: Float64Array;
  private readonly solver: StiffnessSolver;
  private readonly applyFlux: VectorFunction;
  private readonly scratch: Float64Array;
  private readonly compact: Float64Array;

  constructor(
    private readonly faces: CellFaces,
    private readonly gradient: readonly VectorFunction[],
    private readonly open: Uint8Array,
  ) {
    const { stiffness: matrix, volumes, cellCount } = faces;
    const held = open.map((isOpen, n) => (n < cellCount ? +(volumes[n] === 0) : isOpen));
    // In three dimensions the factors would grow faster than the grid.
    this.solver = new StiffnessSolver({
      matrix,
      held,
      volumes,
      singular: !open.includes(1),
      direct: gradient.length === 2,
      repeated: true,
    });
    [this.potential, this.surplus] = newVectors(2, faces.size);
    [this.scratch, this.compact] = newVectors(2, faces.owners.length);
    this.applyFlux = repeatedProduct(faces.flux);
  }

  /** The flux of the linear mean of a vector through each inner face. */
  interpolate(vector: readonly Float64Array[], out: Float64Array): void {
    const { innerCount, owners, neighbours, shares, areas } = this.faces;
    out.fill(0, 0, innerCount);
    for (let c = 0; c < vector.length; c++) {
      const [values, area] = [vector[c], areas[c]];
      for (let f = 0; f < innerCount; f++) {
        const own = values[owners[f]];
        out[f] += area[f] * (own + shares[f] * (values[neighbours[f]] - own));
      }
    }
  }

  /**
   * The elliptic flux correction (19) to (21), which adds dt / (1 + A_P) · (mean of the cells' ∇p - the face's own ∇p)
   * to the velocity of each face.
   */
  correct(fluxes: Float64Array, { pressure, slope, diagonal, dt, timeScale }: FluxCorrection): void {
    const { innerCount, owners, neighbours, shares, areas, volumes } = this.faces;
    const { scratch: wide, compact } = this;
    this.applyFlux(pressure, compact);
    this.interpolate(slope, wide);
    for (let f = 0; f < fluxes.length; f++) {
      const cell = owners[f];
      const next = neighbours[f];
      let rate = diagonal[cell] / volumes[cell];
      if (f < innerCount) rate += shares[f] * (diagonal[next] / volumes[next] - rate);
      else if (!this.open[next]) continue;
      else {
        wide[f] = 0;
        for (let c = 0; c < areas.length; c++) wide[f] += areas[c][f] * slope[c][cell];
      }
      fluxes[f] += (dt / (1 + timeScale * rate)) * (wide[f] - compact[f]);
    }
  }

  /** Per cell, the volume that the fluxes take in. */
  gather(fluxes: Float64Array, out: Float64Array): void {
    const { innerCount, owners, neighbours } = this.faces;
    out.fill(0);
    for (let f = 0; f < fluxes.length; f++) out[owners[f]] -= fluxes[f];
    for (let f = 0; f < innerCount; f++) out[neighbours[f]] += fluxes[f];
  }

  /** Equations (16), ∇²ψ = div u*, and (15), u = u* - ∇ψ, for the fluxes and the cells. Returns the iterations of the solve. */
  project(fluxes: Float64Array, velocity: readonly Float64Array[]): number {
    const { potential, scratch, surplus } = this;
    const { cellCount, innerCount, neighbours } = this.faces;
    this.gather(fluxes, surplus);
    const { iterations } = this.solver.solve(surplus, potential);
    this.applyFlux(potential, scratch);
    for (let f = 0; f < fluxes.length; f++)
      if (f < innerCount || this.open[neighbours[f]]) fluxes[f] -= scratch[f];
    for (let c = 0; c < velocity.length; c++) {
      const component = velocity[c];
      this.gradient[c](potential, scratch);
      for (let cell = 0; cell < cellCount; cell++) component[cell] -= scratch[cell];
    }
    return iterations;
  }
}
