import { forEachEntry, type SparseRows, sparseRows } from '../../../kernels/sparse-rows.js';
import type { VectorFunction } from '../../../linalg/krylov.js';
import { repeatedProduct } from '../../../linalg/sparse-matrix.js';
import { addScaled } from '../../../linalg/vector.js';
import type { Diamonds } from './diamonds.js';

export class DiamondOperators {
  readonly laplacian: SparseRows;
  /** Per component. The pressure on an edge is the mean of its ends: section 2.2.6. */
  readonly gradient: readonly SparseRows[];
  readonly applyLaplacian: VectorFunction;
  readonly applyGradient: readonly VectorFunction[];
  private readonly applyFlux: VectorFunction;
  private readonly inDiamonds: Float64Array;
  private readonly onEdges: Float64Array;

  constructor(readonly volumes: Diamonds) {
    const { centers, corners, normals, areas, flux, numbers } = volumes;
    this.laplacian = sparseRows(centers.length, numbers.length, (m, add) => {
      for (let edge = 4 * m; edge < 4 * m + 4; edge++)
        forEachEntry(flux, edge, (node, weight) => add(node, weight / areas[m]));
    });
    this.gradient = normals.map((normal) =>
      sparseRows(centers.length, numbers.length, (m, add) => {
        for (let k = 0; k < 4; k++)
          add(corners[4 * m + k], (normal[4 * m + k] + normal[4 * m + ((k + 3) & 3)]) / (2 * areas[m]));
      }),
    );
    this.applyLaplacian = repeatedProduct(this.laplacian);
    this.applyGradient = this.gradient.map(repeatedProduct);
    this.applyFlux = repeatedProduct(flux);
    this.inDiamonds = new Float64Array(centers.length);
    this.onEdges = new Float64Array(corners.length);
  }

  /** Adds -Σ flux · φ / area to each diamond, with φ on an edge from the upwind diamond: equation (7). */
  convect(fluxes: Float64Array, values: Float64Array, out: Float64Array): void {
    const { centers, corners, twins, areas } = this.volumes;
    const middles = this.onEdges;
    for (let m = 0, edge = 0; m < centers.length; m++, edge += 4) {
      const a = values[corners[edge]];
      const b = values[corners[edge + 1]];
      const c = values[corners[edge + 2]];
      const d = values[corners[edge + 3]];
      // The shape functions are 3/8 at the ends of an edge, -1/8 at the other corners and 1/2 at the center.
      const common = values[centers[m]] - (a + b + c + d) / 4;
      middles[edge] = (common + a + b) / 2;
      middles[edge + 1] = (common + b + c) / 2;
      middles[edge + 2] = (common + c + d) / 2;
      middles[edge + 3] = (common + d + a) / 2;
    }
    for (let m = 0, edge = 0; m < centers.length; m++) {
      let sum = 0;
      for (const end = edge + 4; edge < end; edge++)
        sum += fluxes[edge] * middles[fluxes[edge] < 0 && twins[edge] >= 0 ? twins[edge] : edge];
      out[m] -= sum / areas[m];
    }
  }

  /** The flux of the mean of a vector at the ends of each edge. */
  interpolate([u, v]: readonly Float64Array[], out: Float64Array): void {
    const { corners, normals } = this.volumes;
    const [nx, ny] = normals;
    for (let edge = 0; edge < out.length; edge++) {
      const a = corners[edge];
      const b = corners[(edge & ~3) + ((edge + 1) & 3)];
      out[edge] = (nx[edge] * (u[a] + u[b]) + ny[edge] * (v[a] + v[b])) / 2;
    }
  }

  /** Writes the volume that each diamond takes in, at its node. */
  intake(fluxes: Float64Array, out: Float64Array): void {
    const { centers } = this.volumes;
    for (let m = 0; m < centers.length; m++)
      out[centers[m]] = -(fluxes[4 * m] + fluxes[4 * m + 1] + fluxes[4 * m + 2] + fluxes[4 * m + 3]);
  }

  /** vector -= ∇φ, at the inner nodes. */
  subtractGradient(vector: readonly Float64Array[], values: Float64Array): void {
    const { inDiamonds } = this;
    const { centers } = this.volumes;
    for (let c = 0; c < 2; c++) {
      const component = vector[c];
      this.applyGradient[c](values, inDiamonds);
      for (let m = 0; m < centers.length; m++) component[centers[m]] -= inDiamonds[m];
    }
  }

  /** fluxes -= factor · normal · ∇φ, with the gradient of the shape functions. */
  subtractFlux(fluxes: Float64Array, factor: number, values: Float64Array): void {
    this.applyFlux(values, this.onEdges);
    addScaled(fluxes, fluxes, -factor, this.onEdges);
  }
}
