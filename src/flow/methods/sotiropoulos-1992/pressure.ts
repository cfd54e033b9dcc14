// The blended pressure equation, eq. 16, in which the local step is 0 on the sides.
import { newVectors } from '../../../linalg/vector.js';
import type { GridLines } from '../../parts/curvilinear/lines.js';
import { type Components, dotAt, type NodalFlow } from '../../parts/curvilinear/nodal-flow.js';

/**
 * Adds factor · (L~ - L)P along one direction, as the fourth difference of eq. 15, at those of `nodes` that are two
 * or more from a side.
 */
export function addBlend(
  { next, previous }: GridLines,
  nodes: Int32Array,
  beta: Float64Array,
  pressure: Float64Array,
  factor: number,
  out: Float64Array,
): void {
  for (let k = 0; k < nodes.length; k++) {
    const n = nodes[k];
    const e = next[n];
    const w = previous[n];
    if (next[e] < 0 || previous[w] < 0) continue;
    const ahead = beta[e] * (pressure[next[e]] - 2 * pressure[e] + pressure[n]);
    const behind = beta[w] * (pressure[n] - 2 * pressure[w] + pressure[previous[w]]);
    out[n] -= 0.25 * factor * (ahead + behind - 2 * beta[n] * (pressure[e] - 2 * pressure[n] + pressure[w]));
  }
}

export class BlendedPoisson {
  /** The right side of eq. 16 less its left side, at the interior nodes. */
  readonly residual: Float64Array;
  /** Per direction, g^mm dt / J. */
  private readonly betas: Float64Array[];
  private readonly flux: Float64Array;
  private readonly correction: Float64Array;

  constructor(
    private readonly flow: NodalFlow,
    private readonly blend: number,
  ) {
    this.betas = newVectors(flow.lines.length, flow.size);
    [this.residual, this.flux, this.correction] = newVectors(3, flow.size);
  }

  /**
   * The terms L, N and σ together are the divergence of dt times the momentum residual, which is how they are found.
   * Returns the sum of the squares of the residual, as a divergence.
   */
  assemble(steps: Float64Array, momentum: Components): number {
    const { residual, flux } = this;
    const { lines, areas, gradients, velocity, pressure, interior, volume, size, closed } = this.flow;
    residual.fill(0);
    for (let m = 0; m < lines.length; m++) {
      const { next, previous } = lines[m];
      const beta = this.betas[m];
      const area = areas[m];
      for (let n = 0; n < size; n++) {
        flux[n] = dotAt(area, velocity, n) - steps[n] * dotAt(area, momentum, n);
        beta[n] = steps[n] * dotAt(area, gradients[m], n);
      }
      for (let k = 0; k < interior.length; k++) {
        const n = interior[k];
        residual[n] += 0.5 * (flux[next[n]] - flux[previous[n]]);
      }
      addBlend(lines[m], interior, beta, pressure, -this.blend, residual);
    }
    // In a closed domain the equations are compatible only to truncation error, which is spread evenly.
    let net = 0;
    let total = 0;
    for (let k = 0; k < interior.length; k++) {
      net += residual[interior[k]];
      total += volume[interior[k]];
    }
    let sum = 0;
    for (let k = 0; k < interior.length; k++) {
      const n = interior[k];
      if (closed) residual[n] -= (net / total) * volume[n];
      sum += (residual[n] / volume[n]) ** 2;
    }
    return sum;
  }

  /** One sweep of point relaxation with the stencil of eq. 16.1. The cross terms keep their old values. */
  relax(factor: number): void {
    const { residual, correction, betas, blend } = this;
    const { lines, interior, pressure } = this.flow;
    correction.fill(0);
    for (let k = 0; k < interior.length; k++) {
      const n = interior[k];
      let sum = -residual[n];
      let diagonal = 0;
      for (let m = 0; m < lines.length; m++) {
        const { next, previous } = lines[m];
        const beta = betas[m];
        const e = next[n];
        const w = previous[n];
        const own = next[e] < 0 || previous[w] < 0 ? 0 : blend;
        const wide = 0.25 * (1 - own);
        diagonal += wide * (beta[e] + beta[w]) + own * (beta[n] + 0.5 * (beta[e] + beta[w]));
        sum += 0.5 * own * (beta[n] + beta[w]) * correction[w];
        if (previous[w] >= 0) sum += wide * beta[w] * correction[previous[w]];
      }
      correction[n] = (factor * sum) / diagonal;
      pressure[n] += correction[n];
    }
  }
}
