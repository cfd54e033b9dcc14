import { PivotedBands } from '../../../linalg/pivoted-band.js';
import { TridiagonalLines } from '../../../linalg/tridiagonal-lines.js';
import type { FalseTransient } from './equations.js';

/**
 * Inverts I - τ N along one axis, in place on the rates: Christov and Marinova (2001), eqs. 31 and 32. The component
 * along the axis is coupled with the pressure, and the other one is alone.
 */
export class VectorSweep {
  private readonly coupled: PivotedBands;
  private readonly line: Float64Array;
  private readonly lone: TridiagonalLines;

  constructor(
    private readonly equations: FalseTransient,
    private readonly dim: number,
    private readonly step: number,
  ) {
    const { cells, shape } = equations.layout;
    this.coupled = new PivotedBands(2 * cells[dim] - 1, 2, 2);
    this.line = new Float64Array(this.coupled.size);
    this.lone = new TridiagonalLines(shape, dim, false);
    this.lone.diagonal.fill(1);
  }

  run(): void {
    const { cells, strides } = this.equations.layout;
    const other = 1 - this.dim;
    for (let k = 1; k < cells[other]; k++) this.solveCoupled(k * strides[other]);
    this.solveLone();
  }

  /**
   * The unknowns are p0, p1, u2, p2, ..., u(n-1), p(n-1), pn, with p in units of speed. The sides fix u1 and un,
   * so the momentum equations there are the rows of the wall pressures.
   */
  private solveCoupled(start: number): void {
    const { coupled, line, dim, step } = this;
    const { layout, unknowns, rates, viscosity, speed } = this.equations;
    const { entries, width } = coupled;
    const count = layout.cells[dim];
    const stride = layout.strides[dim];
    const h = layout.spacings[dim];
    const u = unknowns[dim];
    const du = rates[dim];
    const dp = rates[2];
    const diffusion = (step * viscosity) / (h * h);
    const convection = step / (4 * h);
    const acousticCfl = (step * speed) / h;
    const last = 2 * count - 2;
    entries.fill(0);
    for (let i = 1, n = start + stride; i <= count; i++, n += stride) {
      const row = 2 * i - 2;
      const at = coupled.diagonalOf(row);
      entries[i === 1 ? at : at - 1] = -acousticCfl;
      entries[i === count ? at : at + 1] = acousticCfl;
      if (i > 1 && i < count) entries[at] = 1 + 2 * diffusion;
      if (i > 2) entries[at - 2] = -diffusion - convection * (u[n] + u[n - stride]);
      if (i < count - 1) entries[at + 2] = -diffusion + convection * (u[n] + u[n + stride]);
      line[row] = du[n];
      if (i === count) break;
      const centre = at + width;
      entries[centre] = 1 + 2 * diffusion;
      entries[centre - 1] = -acousticCfl;
      entries[centre + 1] = acousticCfl;
      entries[i === 1 ? centre - 1 : centre - 2] = -diffusion;
      entries[i === count - 1 ? centre + 1 : centre + 2] = -diffusion;
      line[row + 1] = dp[n] / speed;
    }
    coupled.factor();
    coupled.solve(line);
    for (let i = 1, n = start + stride; i < count; i++, n += stride) {
      du[n] = line[2 * i - 2];
      dp[n] = speed * line[2 * i - 1];
    }
    du[start + stride] = 0;
    du[start + count * stride] = 0;
    dp[start] = speed * line[0];
    dp[start + count * stride] = speed * line[last];
  }

  private solveLone(): void {
    const { lone, dim, step } = this;
    const { layout, unknowns, rates, viscosity } = this.equations;
    const { lower, diagonal, upper } = lone;
    const { strides, spacings, faces } = layout;
    const carrier = unknowns[dim];
    const along = strides[dim];
    const own = strides[1 - dim];
    const diffusion = (step * viscosity) / spacings[dim] ** 2;
    const convection = step / (4 * spacings[dim]);
    const { to } = faces[1 - dim];
    // The other rows stay those of the identity, which factorizing does not change.
    for (let i = 1; i <= to[0]; i++) {
      for (let n = i * strides[0] + 1, last = i * strides[0] + to[1]; n <= last; n++) {
        lower[n] = -diffusion - convection * (carrier[n] + carrier[n - own]);
        diagonal[n] = 1 + 2 * diffusion;
        upper[n] = -diffusion + convection * (carrier[n + along] + carrier[n + along - own]);
      }
    }
    // The identity plus a definite and a skew-symmetric part needs no pivoting.
    lone.factor();
    lone.solve(rates[1 - dim]);
  }
}
