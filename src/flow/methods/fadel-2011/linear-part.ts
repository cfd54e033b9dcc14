// The equations of Fadel et al. as A x + C g = data. The unknowns x are u, v, p, ∂p/∂x and ∂p/∂y at the nodes, and in
// a closed domain one constant. The terms g are the rest of the two momentum equations, and the pressure's source.
import type { Grid } from '../../../grid/grid.js';
import { type AddEntry, forEachEntry, type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import type { MatrixPair } from '../../../operators/assemble.js';
import { closures } from '../../../operators/closure-catalogue.js';
import { derivative } from '../../../operators/derivative.js';
import { partsOf } from '../../../operators/line-operator.js';
import { type NodeKinds, nodeKinds } from '../../parts/tensor/nodal/node-fields.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { alongAxis, explicitDifference, onGrid } from './stencils.js';

/** Where a constant is added to the pressure's source, to take up the truncation error in its solvability condition. */
export type Compatibility = 'uniform' | 'center';

export interface SchemeSettings {
  readonly compatibility: Compatibility;
  readonly divergenceDamping: number;
}

/** Rows are scaled to the units of an acceleration. */
export class LinearPart {
  readonly nodes: number;
  /** The nodes along y. */
  readonly columns: number;
  readonly size: number;
  /** The constant counts as a node of its own. */
  readonly nodeOfUnknown: Int32Array;
  readonly kinds: NodeKinds;
  /** The explicit first derivative along each axis. */
  readonly slopes: readonly SparseRows[];
  /** From the velocity to its mean divergence in the four cells around each inner node. */
  readonly outflow: SparseRows;
  readonly a: SparseRows;
  readonly c: SparseRows;
  readonly width: number;
  /** The weight of a prescribed velocity in its row. */
  readonly stiffness: number;
  private readonly curvatures: readonly SparseRows[];
  private readonly mixed: SparseRows;
  private readonly spacings: readonly number[];

  constructor(
    private readonly problem: CheckedProblem<Grid>,
    speed: number,
    { compatibility, divergenceDamping }: SchemeSettings,
  ) {
    const { domain, viscosity } = problem;
    const [rows, columns] = domain.axes.map(({ nodes }) => nodes.length);
    const nodes = rows * columns;
    this.nodes = nodes;
    this.columns = columns;
    this.kinds = nodeKinds(problem);
    this.size = 5 * nodes + (this.kinds.closed ? 1 : 0);
    this.nodeOfUnknown = new Int32Array(this.size).map((_, k) => (k < 5 * nodes ? k % nodes : nodes));
    this.spacings = domain.axes.map(({ spacing }) => spacing);
    this.width = Math.min(...this.spacings);
    this.stiffness = (speed + viscosity / this.width) / this.width;
    const first = domain.axes.map((line) => explicitDifference(line, 1));
    this.slopes = first.map((matrix, dim) => alongAxis(domain, dim, matrix));
    this.curvatures = domain.axes.map((line, dim) => alongAxis(domain, dim, explicitDifference(line, 2)));
    this.mixed = onGrid(domain, first);
    // Eqs 18 and 19.
    const pade = domain.axes.map((line, dim) => {
      const { left, right } = partsOf(derivative(line, { accuracy: 4, ends: closures.first4 }))
        .pair as MatrixPair;
      return [left, right].map((matrix) => alongAxis(domain, dim, matrix));
    });
    const center = (rows >> 1) * columns + (columns >> 1);
    this.outflow = sparseRows(nodes, 2 * nodes, (n, add) => {
      if (!this.isWall(n) && !this.isOpen(n)) this.addOutflow(add, n);
    });
    // The pressure's source gains `decay` times the divergence, which then dies out at that rate. It is not in the paper.
    const decay = (divergenceDamping * viscosity) / this.width ** 2;
    const sourceWeight = this.width / (1 + divergenceDamping);

    this.a = sparseRows(this.size, this.size, (row, add) => {
      const [field, n] = [Math.floor(row / nodes), row % nodes];
      if (field === 5) add(2 * nodes + center, 1 / this.width);
      else if (field >= 3) {
        this.addRow(add, pade[field - 3][0], n, field, 1);
        this.addRow(add, pade[field - 3][1], n, 2, -1);
      } else if (this.isWall(n)) {
        if (field === 2) this.addWallPressure(add, n);
        else add(row, this.stiffness);
      } else if (this.isOpen(n)) this.addOpening(add, n, field);
      else if (field < 2) {
        this.addLaplacian(add, n, field, -viscosity);
        this.addAverage(add, n, 3 + field, 1);
      } else {
        this.addLaplacian(add, n, 2, -sourceWeight);
        forEachEntry(this.outflow, n, (m, weight) => add(m, sourceWeight * decay * weight));
        if (this.kinds.closed && (compatibility === 'uniform' || n === center)) add(5 * nodes, 1);
      }
    });
    this.c = sparseRows(this.size, 3 * nodes, (row, add) => {
      const [field, n] = [Math.floor(row / nodes), row % nodes];
      if (field > 2) return;
      if (!this.isWall(n) && !this.isOpen(n)) this.addAverage(add, n, field, field === 2 ? sourceWeight : 1);
      else if (field === 2) for (const dim of [0, 1]) add(dim * nodes + n, this.normal(n, dim));
    });
  }

  isWall(n: number): boolean {
    return this.kinds.walls.some((signs) => signs[n] !== 0);
  }

  isOpen(n: number): boolean {
    return !this.isWall(n) && this.kinds.openings.some((signs) => signs[n] !== 0);
  }

  /** A component of the outward normal of a wall, which at a corner is the cell's diagonal: eq. 53. */
  private normal(n: number, dim: number): number {
    const parts = this.kinds.walls.map((signs, d) => signs[n] * this.spacings[d]);
    return parts[dim] === 0 ? 0 : parts[dim] / Math.hypot(...parts);
  }

  private addRow(add: AddEntry, matrix: SparseRows, n: number, field: number, factor: number): void {
    forEachEntry(matrix, n, (m, weight) => add(field * this.nodes + m, factor * weight));
  }

  /** By Simpson's rule on each side. Unlike the explicit differences it is conservative, whatever the boundary data. */
  private addOutflow(add: AddEntry, n: number): void {
    const strides = [this.columns, 1];
    for (const dim of [0, 1]) {
      for (const side of [-1, 1]) {
        const middle = dim * this.nodes + n + side * strides[dim];
        for (const along of [-1, 0, 1])
          add(middle + along * strides[1 - dim], (side * (along === 0 ? 4 : 1)) / (12 * this.spacings[dim]));
      }
    }
  }

  /** The left side of the nine-point scheme, eq. 14. */
  private addLaplacian(add: AddEntry, n: number, field: number, factor: number): void {
    const [xx, yy] = this.spacings.map((h) => h ** -2);
    const second = [1, -2, 1];
    for (const [i, a] of second.entries()) {
      for (const [j, b] of second.entries()) {
        const weight = (j === 1 ? a * xx : 0) + (i === 1 ? b * yy : 0) + (a * b * (xx + yy)) / 12;
        add(field * this.nodes + n + (i - 1) * this.columns + j - 1, factor * weight);
      }
    }
  }

  /** Its right side. */
  private addAverage(add: AddEntry, n: number, field: number, factor: number): void {
    for (const offset of [-this.columns, -1, 0, 1, this.columns])
      add(field * this.nodes + n + offset, (factor * (offset === 0 ? 8 : 1)) / 12);
  }

  /** n · (∇p + ν curl curl u): eqs 53-55. */
  private addWallPressure(add: AddEntry, n: number): void {
    const { viscosity } = this.problem;
    for (const dim of [0, 1]) {
      const part = this.normal(n, dim);
      this.addRow(add, this.slopes[dim], n, 2, part);
      this.addRow(add, this.mixed, n, 1 - dim, part * viscosity);
      this.addRow(add, this.curvatures[1 - dim], n, dim, -part * viscosity);
    }
  }

  /** Eqs 9b and 9c, and continuity. With eq. 9d in its place, a uniform divergence would be undetermined. */
  private addOpening(add: AddEntry, n: number, field: number): void {
    const { width, slopes } = this;
    if (field === 2) {
      for (const dim of [0, 1]) this.addRow(add, slopes[dim], n, dim, this.stiffness * width);
    } else if (this.kinds.openings[field][n] !== 0) {
      this.addRow(add, slopes[field], n, field, -this.problem.viscosity / width);
      add(2 * this.nodes + n, 1 / width);
    } else this.addRow(add, slopes[1 - field], n, field, this.stiffness * width);
  }
}
