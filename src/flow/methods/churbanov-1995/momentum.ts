// The operator A = V(w) + N of Churbanov et al. (1995), eqs. 17 and 19, and the solve with I / γ + A.

import type { Field } from '../../../grid/field.js';
import { bicgstab } from '../../../linalg/bicgstab.js';
import type { StoppingOptions } from '../../../linalg/convergence.js';
import { DiagonalIlu } from '../../../linalg/diagonal-ilu.js';
import type { IterativeSolver } from '../../../linalg/krylov.js';
import type { Lattice } from '../../parts/tensor/nodal/lattice.js';

/** A side whose values follow those of the next layer of nodes. */
export interface FollowingSide {
  readonly dim: number;
  readonly end: number;
}

export class MomentumOperator {
  /** Per dimension and interior node, the weights of the neighbours before and after it. */
  private readonly links: readonly (readonly [Float64Array, Float64Array])[];
  /** Per dimension and interior node, the row of the neighbour before and after it: -1 for one on a side. */
  private readonly rows: readonly (readonly [Int32Array, Int32Array])[];
  /** I / γ + A on the interior nodes. Its link `dim * size + row` joins a row to the next along `dim`. */
  private readonly matrix: DiagonalIlu;
  private readonly centre: number;
  private readonly change: Float64Array;
  private readonly solver: IterativeSolver;

  constructor(
    private readonly lattice: Lattice,
    private readonly interior: Int32Array,
    private readonly viscosity: number,
    stopping: StoppingOptions,
  ) {
    const size = interior.length;
    const rowOf = new Int32Array(lattice.size).fill(-1);
    for (const [row, node] of interior.entries()) rowOf[node] = row;
    const rowsOf = (table: Int32Array): Int32Array => interior.map((node) => rowOf[table[node]]);
    this.rows = lattice.before.map((table, dim) => [rowsOf(table), rowsOf(lattice.after[dim])]);
    const own = Int32Array.from({ length: this.rows.length * size }, (_, link) => link % size);
    const next = own.map((row, link) => {
      const after = this.rows[Math.floor(link / size)][1][row];
      return after < 0 ? row : after;
    });
    const matrix = new DiagonalIlu(size, own, next);
    this.matrix = matrix;
    this.links = lattice.spacings.map(() => [new Float64Array(size), new Float64Array(size)]);
    this.change = new Float64Array(size);
    this.centre = lattice.spacings.reduce((sum, h) => sum + (2 * viscosity) / (h * h), 0);
    this.solver = bicgstab(
      { size, multiply: (x, out) => matrix.multiply(x, out) },
      { ...stopping, preconditioner: (x, out) => matrix.precondition(x, out) },
    );
  }

  /** Freezes the convecting velocity. Facing links get opposite convective weights, whatever its divergence. */
  freeze(velocity: readonly Field[]): void {
    const { lattice, interior, matrix } = this;
    for (let dim = 0; dim < velocity.length; dim++) {
      const { data } = velocity[dim];
      const h = lattice.spacings[dim];
      const diffusion = this.viscosity / (h * h);
      for (let end = 0; end < 2; end++) {
        const neighbour = (end === 0 ? lattice.before : lattice.after)[dim];
        const link = this.links[dim][end];
        const convection = (2 * end - 1) / (4 * h);
        for (let row = 0; row < interior.length; row++)
          link[row] = convection * (data[interior[row]] + data[neighbour[interior[row]]]) - diffusion;
      }
      const [back, forth] = this.links[dim];
      const next = this.rows[dim][1];
      for (let row = 0; row < next.length; row++)
        if (next[row] >= 0) matrix.setLink(dim * next.length + row, forth[row], back[next[row]]);
    }
  }

  /** Subtracts A f at the interior nodes, with the boundary values that `values` holds. */
  subtract(values: Float64Array, out: Float64Array): void {
    const { lattice, interior } = this;
    for (let dim = 0; dim < this.links.length; dim++) {
      const [back, forth] = this.links[dim];
      const before = lattice.before[dim];
      const after = lattice.after[dim];
      const centre = dim === 0 ? this.centre : 0;
      for (let row = 0; row < interior.length; row++) {
        const node = interior[row];
        out[node] -=
          centre * values[node] + back[row] * values[before[node]] + forth[row] * values[after[node]];
      }
    }
  }

  /**
   * Solves (I / γ + A) d = rate, adds `factor` d to `values`, and returns the number of iterations. On the sides d
   * is 0, but for those in `following`, where it is that of the next node.
   */
  advance(
    rate: Float64Array,
    gamma: number,
    following: readonly FollowingSide[],
    factor: number,
    values: Float64Array,
  ): number {
    const { interior, matrix, change } = this;
    const { diagonal } = matrix;
    diagonal.fill(1 / gamma + this.centre);
    for (const { dim, end } of following) {
      const rows = this.rows[dim][end];
      for (let row = 0; row < rows.length; row++)
        if (rows[row] < 0) diagonal[row] += this.links[dim][end][row];
    }
    matrix.factor(true);
    for (let row = 0; row < interior.length; row++) change[row] = rate[interior[row]];
    this.solver.solve(change, { out: change });
    for (let row = 0; row < interior.length; row++) values[interior[row]] += factor * change[row];
    return this.solver.report?.iterations ?? 0;
  }
}
