import { bicgstab } from '../../../linalg/bicgstab.js';
import { DiagonalIlu } from '../../../linalg/diagonal-ilu.js';
import type { IterativeSolver } from '../../../linalg/krylov.js';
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
  private readonly conductances: Float64Array;
  /** Its links are the faces. */
  private readonly upwind: DiagonalIlu;
  private dt = 1;

  constructor(
    private readonly volumes: ControlVolumes,
    balance: Balance,
    private readonly massFluxes: Float64Array,
  ) {
    const { mesh, geometry, beyond, samples } = volumes;
    const { cellCount, cellVolumes, faceCells } = mesh;
    this.conductances = geometry.areas.map((length, face) => {
      const distance = samples.points.reduce(
        (sum, line, d) => sum + (line[beyond[face]] - line[faceCells[2 * face]]) * geometry.normals[d][face],
        0,
      );
      return beyond[face] < cellCount || balance.isFixed(beyond[face])
        ? (balance.diffusivity * length) / distance
        : 0;
    });
    const owners = beyond.map((_, face) => faceCells[2 * face]);
    this.upwind = new DiagonalIlu(
      cellCount,
      owners,
      beyond.map((cell, face) => (cell < cellCount ? cell : owners[face])),
    );
    const size = balance.components * cellCount;
    const multiply = (x: Float64Array, out: Float64Array): void => {
      balance.outflow(x, false, out);
      for (let at = 0; at < size; at += cellCount) {
        for (let cell = 0; cell < cellCount; cell++)
          out[at + cell] += (cellVolumes[cell] / this.dt) * x[at + cell];
      }
    };
    const preconditioner = (x: Float64Array, out: Float64Array): void => {
      for (let at = 0; at < size; at += cellCount)
        this.upwind.precondition(x.subarray(at, at + cellCount), out.subarray(at, at + cellCount));
    };
    this.solver = bicgstab({ size, multiply }, { preconditioner, tolerance: TOLERANCE });
  }

  private factorize(): void {
    const { volumes, conductances, massFluxes, upwind } = this;
    const { cellCount, cellVolumes, faceCells } = volumes.mesh;
    const { diagonal } = upwind;
    for (let cell = 0; cell < cellCount; cell++) diagonal[cell] = cellVolumes[cell] / this.dt;
    for (let face = 0; face < conductances.length; face++) {
      const intoFirst = conductances[face] + Math.max(-massFluxes[face], 0);
      const intoSecond = conductances[face] + Math.max(massFluxes[face], 0);
      upwind.setLink(face, -intoFirst, -intoSecond);
      diagonal[faceCells[2 * face]] += intoFirst;
      if (faceCells[2 * face + 1] >= 0) diagonal[faceCells[2 * face + 1]] += intoSecond;
    }
    upwind.factor();
  }

  /** Replaces the net inflow of each cell by the change of its value over `dt`. Returns the count of iterations. */
  solve(dt: number, inflow: Float64Array): number {
    this.dt = dt;
    this.factorize();
    this.solver.solve(inflow, { out: inflow });
    return this.solver.report?.iterations ?? 0;
  }
}
