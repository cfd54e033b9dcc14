// The terms of the momentum equation, eq. 8, in Cartesian components.
import { newVectors } from '../../../linalg/vector.js';
import { difference } from '../../parts/curvilinear/lines.js';
import { type Components, dotAt, type NodalFlow } from '../../parts/curvilinear/nodal-flow.js';

export class MomentumTerms {
  /** `[c][b]` is ∂u_c/∂x_b at every node, as of the last `updateGradient`. */
  readonly gradient: Float64Array[][];
  /** `[m][c]` is ∂u_c/∂ξ^m. */
  private readonly slopes: Float64Array[][];
  private readonly scratch: Float64Array;
  private readonly area = new Float64Array(3);
  private readonly normal = new Float64Array(3);
  private readonly excess = new Float64Array(3);

  constructor(private readonly flow: NodalFlow) {
    const { lines, size } = flow;
    [this.gradient, this.slopes] = [0, 1].map(() => lines.map(() => newVectors(lines.length, size)));
    this.scratch = new Float64Array(size);
  }

  updateGradient(): void {
    const { velocity } = this.flow;
    for (let c = 0; c < velocity.length; c++) this.writeGradient(velocity[c], this.gradient[c], c);
  }

  pressureGradient(out: Components): void {
    this.writeGradient(this.flow.pressure, out, -1);
  }

  /** The divergence of the full stress, from compact differences through the faces. It holds at interior nodes. */
  viscous(viscosity: Float64Array, out: Components): void {
    const { area, normal, excess, gradient } = this;
    const { lines, areas, gradients, velocity, volume, size } = this.flow;
    const d = lines.length;
    for (let c = 0; c < d; c++) out[c].fill(0);
    for (let m = 0; m < d; m++) {
      const { next } = lines[m];
      const slopes = this.slopes[m];
      for (let n = 0; n < size; n++) {
        const e = next[n];
        if (e < 0) continue;
        let direct = 0;
        let through = 0;
        for (let c = 0; c < d; c++) {
          area[c] = 0.5 * (areas[m][c][n] + areas[m][c][e]);
          normal[c] = 0.5 * (gradients[m][c][n] + gradients[m][c][e]);
          // What the compact difference adds to the mean of the two nodes' gradients.
          excess[c] = velocity[c][e] - velocity[c][n] - 0.5 * (slopes[c][n] + slopes[c][e]);
          direct += area[c] * normal[c];
          through += area[c] * excess[c];
        }
        const mean = 0.5 * (viscosity[n] + viscosity[e]);
        for (let c = 0; c < d; c++) {
          let sum = 0;
          for (let b = 0; b < d; b++) {
            const along = gradient[c][b];
            const transposed = gradient[b][c];
            sum += area[b] * (along[n] + along[e] + transposed[n] + transposed[e]);
          }
          const stress = mean * (0.5 * sum + direct * excess[c] + through * normal[c]);
          out[c][n] += stress / volume[n];
          out[c][e] -= stress / volume[e];
        }
      }
    }
  }

  /** Adds u · ∇u at the interior nodes, upwind to order 2, and central where that would reach beyond a side. */
  addConvection(out: Components): void {
    const { lines, gradients, velocity, interior } = this.flow;
    for (let m = 0; m < lines.length; m++) {
      const { next, previous } = lines[m];
      const gradient = gradients[m];
      for (let k = 0; k < interior.length; k++) {
        const n = interior[k];
        const speed = dotAt(gradient, velocity, n);
        const upstream = speed > 0 ? previous : next;
        const near = upstream[n];
        const far = upstream[near];
        const half = 0.5 * Math.abs(speed);
        for (let c = 0; c < out.length; c++) {
          const q = velocity[c];
          out[c][n] +=
            far < 0 ? 0.5 * speed * (q[next[n]] - q[previous[n]]) : half * (3 * q[n] - 4 * q[near] + q[far]);
        }
      }
    }
  }

  /** Keeps the differences as those of velocity component `component`, unless that is -1. */
  private writeGradient(values: Float64Array, out: Components, component: number): void {
    const { lines, gradients, size } = this.flow;
    for (let m = 0; m < lines.length; m++) {
      const slope = component < 0 ? this.scratch : this.slopes[m][component];
      difference(lines[m], values, slope);
      for (let b = 0; b < out.length; b++) {
        const metric = gradients[m][b];
        const sum = m === 0 ? out[b].fill(0) : out[b];
        for (let n = 0; n < size; n++) sum[n] += metric[n] * slope[n];
      }
    }
  }
}
