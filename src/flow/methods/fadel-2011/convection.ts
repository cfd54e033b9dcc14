import type { SparseRows } from '../../../kernels/sparse-rows.js';
import { sparseProduct } from '../../../linalg/sparse-matrix.js';
import { newVectors } from '../../../linalg/vector.js';
import type { LinearPart } from './linear-part.js';

/** The terms u · ∇u, u · ∇v and 2 (u_x v_y - u_y v_x) of Fadel et al., eq. 22, as a matrix that acts on the unknowns. */
export class Convection {
  /** Its pattern is fixed, and may hold a column twice in a row. */
  readonly matrix: SparseRows;
  /** u_x, u_y, v_x and v_y, as of the last `linearize`. */
  readonly gradient: Float64Array[];
  private next: number = 0;

  constructor(private readonly linear: LinearPart) {
    const { nodes, size, slopes } = linear;
    const entries = 4 * (nodes + slopes[0].weights.length + slopes[1].weights.length);
    this.gradient = newVectors(4, nodes);
    this.matrix = {
      rowCount: 3 * nodes,
      columnCount: size,
      starts: new Int32Array(3 * nodes + 1),
      columns: new Int32Array(entries),
      weights: new Float64Array(entries),
    };
  }

  differentiate(x: Float64Array): void {
    const { nodes, slopes } = this.linear;
    for (let k = 0; k < 4; k++) sparseProduct(slopes[k % 2], k < 2 ? x : x.subarray(nodes), this.gradient[k]);
  }

  private add(column: number, weight: number): void {
    this.matrix.columns[this.next] = column;
    this.matrix.weights[this.next++] = weight;
  }

  private addSlope(n: number, c: number, dim: number, factor: number): void {
    const { starts, columns, weights } = this.linear.slopes[dim];
    for (let k = starts[n]; k < starts[n + 1]; k++)
      this.add(c * this.linear.nodes + columns[k], factor * weights[k]);
  }

  /**
   * Sets the matrix to `share` times Newton's linearization (eq. 32) or Picard's (eq. 23), whose product with x is
   * the terms themselves. `rate` times the velocity is added to the first two.
   */
  linearize(x: Float64Array, share: number, rate: number, newton: boolean): void {
    const { nodes } = this.linear;
    const { gradient } = this;
    const { starts } = this.matrix;
    const extra = newton ? share : 0;
    this.differentiate(x);
    this.next = 0;
    for (let c = 0; c < 2; c++) {
      for (let n = 0; n < nodes; n++) {
        for (let dim = 0; dim < 2; dim++) {
          this.addSlope(n, c, dim, share * x[dim * nodes + n]);
          this.add(dim * nodes + n, extra * gradient[2 * c + dim][n] + (dim === c ? rate : 0));
        }
        starts[c * nodes + n + 1] = this.next;
      }
    }
    for (let n = 0; n < nodes; n++) {
      this.addSlope(n, 0, 0, 2 * share * gradient[3][n]);
      this.addSlope(n, 1, 0, -2 * share * gradient[1][n]);
      this.addSlope(n, 1, 1, 2 * extra * gradient[0][n]);
      this.addSlope(n, 0, 1, -2 * extra * gradient[2][n]);
      starts[2 * nodes + n + 1] = this.next;
    }
  }
}
