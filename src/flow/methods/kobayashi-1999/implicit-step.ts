import { bicgstab } from '../../../linalg/bicgstab.js';
import type { IterativeSolver } from '../../../linalg/krylov.js';
import { newVectors } from '../../../linalg/vector.js';
import type { ControlVolumes } from './volumes.js';

/** A balance of fluxes over the cells, with frozen mass fluxes. */
export interface Balance {
  readonly components: number;
  readonly diffusivity: number;
  /** Whether the field is prescribed at a boundary face. */
  isFixed(index: number): boolean;
  /** The net outflow of each cell for some values in the cells, with the boundary data or with zeros for them. */
  outflow(values: Float64Array, withData: boolean, out: Float64Array): void;
}

/** The step is one of many towards a steady state, so it needs no more than this. */
const TOLERANCE = 0.03;

/**
 * Backward Euler for a balance, by BiCGSTAB on all components together. The preconditioner is the incomplete LU of
 * first-order upwinding and two-point diffusion, with the diagonal alone modified.
 */
export class ImplicitStep {
  private readonly solver: IterativeSolver;
  /** Interior faces come in the order of their first cell, which is the lower one, as the sweeps need. */
  private readonly faces: Int32Array;
  private readonly conductances: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly pivots: Float64Array;
  private dt = 1;

  constructor(
    private readonly volumes: ControlVolumes,
    balance: Balance,
    private readonly massFluxes: Float64Array,
  ) {
    const { mesh, geometry, beyond, samples } = volumes;
    const { cellCount, cellVolumes, faceCells } = mesh;
    this.faces = beyond.map((_, face) => face).filter((face) => beyond[face] < cellCount);
    this.conductances = geometry.areas.map((length, face) => {
      const distance = samples.points.reduce(
        (sum, line, d) => sum + (line[beyond[face]] - line[faceCells[2 * face]]) * geometry.normals[d][face],
        0,
      );
      return beyond[face] < cellCount || balance.isFixed(beyond[face])
        ? (balance.diffusivity * length) / distance
        : 0;
    });
    [this.lower, this.upper] = newVectors(2, mesh.faceCount);
    this.pivots = new Float64Array(cellCount);
    const size = balance.components * cellCount;
    const multiply = (x: Float64Array, out: Float64Array): void => {
      balance.outflow(x, false, out);
      for (let at = 0; at < size; at += cellCount) {
        for (let cell = 0; cell < cellCount; cell++)
          out[at + cell] += (cellVolumes[cell] / this.dt) * x[at + cell];
      }
    };
    const preconditioner = (x: Float64Array, out: Float64Array): void => {
      out.set(x);
      for (let at = 0; at < size; at += cellCount) this.sweep(out, at);
    };
    this.solver = bicgstab({ size, multiply }, { preconditioner, tolerance: TOLERANCE });
  }

  private factorize(): void {
    const { volumes, conductances, massFluxes, lower, upper, pivots, faces } = this;
    const { cellCount, cellVolumes, faceCells } = volumes.mesh;
    for (let cell = 0; cell < cellCount; cell++) pivots[cell] = cellVolumes[cell] / this.dt;
    for (let face = 0; face < conductances.length; face++) {
      upper[face] = conductances[face] + Math.max(-massFluxes[face], 0);
      lower[face] = conductances[face] + Math.max(massFluxes[face], 0);
      pivots[faceCells[2 * face]] += upper[face];
      if (faceCells[2 * face + 1] >= 0) pivots[faceCells[2 * face + 1]] += lower[face];
    }
    for (let k = 0; k < faces.length; k++) {
      const face = faces[k];
      lower[face] /= pivots[faceCells[2 * face]];
      upper[face] /= pivots[faceCells[2 * face]];
      pivots[faceCells[2 * face + 1]] -= lower[face] * upper[face] * pivots[faceCells[2 * face]];
    }
  }

  private sweep(x: Float64Array, at: number): void {
    const { lower, upper, pivots, faces } = this;
    const { faceCells } = this.volumes.mesh;
    for (let k = 0; k < faces.length; k++)
      x[at + faceCells[2 * faces[k] + 1]] += lower[faces[k]] * x[at + faceCells[2 * faces[k]]];
    for (let cell = 0; cell < pivots.length; cell++) x[at + cell] /= pivots[cell];
    for (let k = faces.length - 1; k >= 0; k--)
      x[at + faceCells[2 * faces[k]]] += upper[faces[k]] * x[at + faceCells[2 * faces[k] + 1]];
  }

  /** Replaces the net inflow of each cell by the change of its value over `dt`. Returns the count of iterations. */
  solve(dt: number, inflow: Float64Array): number {
    this.dt = dt;
    this.factorize();
    this.solver.solve(inflow, { out: inflow });
    return this.solver.report?.iterations ?? 0;
  }
}
