// The operator A = V(w) + N of Churbanov et al. (1995), eqs. 17 and 19, and the solve with I / γ + A.
import type { Field } from '../../../grid/field.js';
import { type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import { bicgstab } from '../../../linalg/bicgstab.js';
import type { StoppingOptions } from '../../../linalg/convergence.js';
import type { IterativeSolver } from '../../../linalg/krylov.js';
import { sweepBackward, sweepForward } from '../../../linalg/preconditioners.js';
import type { Lattice } from '../../parts/tensor/nodal/lattice.js';

/** A side whose values follow those of the next layer of nodes. */
export interface FollowingSide {
  readonly dim: number;
  readonly end: number;
}

export class MomentumOperator {
  /** Per dimension and interior node, the weights of the neighbours before and after it. */
  private readonly links: readonly (readonly [Float64Array, Float64Array])[];
  /** The links between interior nodes, and where in these each of `links` goes: -1 for one to a side. */
  private readonly lower: SparseRows;
  private readonly upper: SparseRows;
  private readonly slots: readonly (readonly [Int32Array, Int32Array])[];
  private readonly weights: Float64Array;
  /** Per entry of `lower`, the entry of `upper` that faces it. */
  private readonly facing: Int32Array;
  private readonly centre: number;
  private readonly diagonal: Float64Array;
  private readonly pivots: Float64Array;
  private readonly reciprocals: Float64Array;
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
    const neighbours = [...lattice.before, ...lattice.after];
    const [lower, upper] = [-1, 1].map((side) =>
      sparseRows(size, size, (row, add) => {
        for (const table of neighbours) {
          const column = rowOf[table[interior[row]]];
          if (column >= 0 && Math.sign(column - row) === side) add(column, 1);
        }
      }),
    );
    const count = lower.weights.length;
    this.weights = new Float64Array(2 * count);
    this.lower = { ...lower, weights: this.weights.subarray(0, count) };
    this.upper = { ...upper, weights: this.weights.subarray(count) };
    const slotOf = (row: number, column: number): number =>
      column < row
        ? lower.columns.indexOf(column, lower.starts[row])
        : count + upper.columns.indexOf(column, upper.starts[row]);
    const slotsOf = (table: Int32Array): Int32Array =>
      interior.map((node, row) => (rowOf[table[node]] < 0 ? -1 : slotOf(row, rowOf[table[node]])));
    this.slots = lattice.before.map((table, dim) => [slotsOf(table), slotsOf(lattice.after[dim])]);
    this.facing = new Int32Array(count);
    for (let row = 0; row < size; row++)
      for (let k = lower.starts[row]; k < lower.starts[row + 1]; k++)
        this.facing[k] = slotOf(lower.columns[k], row);
    const vector = (): Float64Array => new Float64Array(size);
    this.links = lattice.spacings.map(() => [vector(), vector()]);
    [this.diagonal, this.pivots, this.reciprocals, this.change] = [0, 1, 2, 3].map(vector);
    this.centre = lattice.spacings.reduce((sum, h) => sum + (2 * viscosity) / (h * h), 0);
    this.solver = bicgstab(
      { size, multiply: (x, out) => this.multiply(x, out) },
      { ...stopping, preconditioner: (x, out) => this.precondition(x, out) },
    );
  }

  /** Freezes the convecting velocity. Facing links get opposite convective weights, whatever its divergence. */
  freeze(velocity: readonly Field[]): void {
    const { lattice, interior, weights } = this;
    for (let dim = 0; dim < velocity.length; dim++) {
      const { data } = velocity[dim];
      const h = lattice.spacings[dim];
      const diffusion = this.viscosity / (h * h);
      for (let end = 0; end < 2; end++) {
        const neighbour = (end === 0 ? lattice.before : lattice.after)[dim];
        const link = this.links[dim][end];
        const slots = this.slots[dim][end];
        const convection = (2 * end - 1) / (4 * h);
        for (let row = 0; row < interior.length; row++) {
          link[row] = convection * (data[interior[row]] + data[neighbour[interior[row]]]) - diffusion;
          if (slots[row] >= 0) weights[slots[row]] = link[row];
        }
      }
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
    const { interior, diagonal, change } = this;
    diagonal.fill(1 / gamma + this.centre);
    for (const { dim, end } of following) {
      const slots = this.slots[dim][end];
      for (let row = 0; row < slots.length; row++)
        if (slots[row] < 0) diagonal[row] += this.links[dim][end][row];
    }
    this.factor();
    for (let row = 0; row < interior.length; row++) change[row] = rate[interior[row]];
    this.solver.solve(change, { out: change });
    for (let row = 0; row < interior.length; row++) values[interior[row]] += factor * change[row];
    return this.solver.report?.iterations ?? 0;
  }

  /** Incomplete LU with the pattern of the matrix. Pivots are kept dominant, or strong convection makes the sweeps grow. */
  private factor(): void {
    const { lower, upper, weights, facing, diagonal, pivots, reciprocals } = this;
    for (let row = 0; row < diagonal.length; row++) {
      let pivot = diagonal[row];
      let left = 0;
      let right = 0;
      for (let k = lower.starts[row]; k < lower.starts[row + 1]; k++) {
        pivot -= weights[k] * weights[facing[k]] * reciprocals[lower.columns[k]];
        left += Math.abs(weights[k]);
      }
      for (let k = upper.starts[row]; k < upper.starts[row + 1]; k++) right += Math.abs(upper.weights[k]);
      pivots[row] = Math.max(pivot, left, right);
      reciprocals[row] = 1 / pivots[row];
    }
  }

  private precondition(x: Float64Array, out: Float64Array): void {
    const { pivots } = this;
    out.set(x);
    sweepForward(this.lower, this.reciprocals, out);
    for (let row = 0; row < out.length; row++) out[row] *= pivots[row];
    sweepBackward(this.upper, this.reciprocals, out);
  }

  private multiply(x: Float64Array, out: Float64Array): void {
    const { diagonal } = this;
    const { starts, columns, weights } = this.lower;
    const { starts: upperStarts, columns: upperColumns, weights: upperWeights } = this.upper;
    for (let row = 0, k = 0, m = 0; row < out.length; row++) {
      let sum = diagonal[row] * x[row];
      for (const end = starts[row + 1]; k < end; k++) sum += weights[k] * x[columns[k]];
      for (const end = upperStarts[row + 1]; m < end; m++) sum += upperWeights[m] * x[upperColumns[m]];
      out[row] = sum;
    }
  }
}
