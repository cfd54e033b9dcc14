// The right sides of the false transient of Christov and Marinova (2001), eqs. 10 to 12 and 27 to 30.
import type { ShiftedLayout } from './layout.js';

export class FalseTransient {
  /** u, v and p. */
  readonly unknowns: readonly Float64Array[];
  /** Their rates of change, which the sweeps turn into increments. */
  readonly rates: readonly Float64Array[];
  readonly force: readonly Float64Array[];
  /** Per component, grad p + div(u u) - f, whose divergence drives the pressure. */
  private readonly imbalance: readonly Float64Array[];
  /** The paper's unit of velocity, which weighs continuity against the Poisson equation. */
  speed: number = 1;

  constructor(
    readonly layout: ShiftedLayout,
    readonly viscosity: number,
  ) {
    [this.unknowns, this.rates, this.force, this.imbalance] = [3, 3, 2, 2].map((count) =>
      Array.from({ length: count }, () => layout.array()),
    );
  }

  /** Fills `rates`, and returns their rms, as an acceleration. */
  evaluate(): number {
    const [nx, ny] = this.layout.cells;
    const squares = this.momentum(0) + this.momentum(1) + this.pressure() / this.speed ** 2;
    return Math.sqrt(squares / (nx * ny));
  }

  /** Adds τ times the swept rates, keeps the pressure's mean, and returns the relative change of eq. 33. */
  advance(step: number): number {
    const { cells, strides } = this.layout;
    const rate = this.rates[2];
    let sum = 0;
    for (let i = 1; i < cells[0]; i++)
      for (let n = i * strides[0] + 1, end = i * strides[0] + cells[1]; n < end; n++) sum += rate[n];
    const mean = sum / ((cells[0] - 1) * (cells[1] - 1));
    return Math.max(this.update(0, step, 0), this.update(1, step, 0), this.update(2, step, mean));
  }

  private update(k: number, step: number, shift: number): number {
    const { cells, strides } = this.layout;
    const values = this.unknowns[k];
    const rate = this.rates[k];
    let change = 0;
    let largest = 0;
    for (let i = 0; i <= cells[0]; i++) {
      const corner = i % cells[0] === 0 && k === 2 ? 1 : 0;
      for (let n = i * strides[0] + corner, last = i * strides[0] + cells[1] - corner; n <= last; n++) {
        values[n] += step * (rate[n] - shift);
        if (Math.abs(rate[n] - shift) > change) change = Math.abs(rate[n] - shift);
        if (Math.abs(values[n]) > largest) largest = Math.abs(values[n]);
      }
    }
    return change === 0 ? 0 : change / largest;
  }

  /** Returns the sum of squares. */
  private momentum(c: number): number {
    const { strides, spacings, faces } = this.layout;
    const [u, v, p] = this.unknowns;
    const f = this.unknowns[c];
    const rate = this.rates[c];
    const force = this.force[c];
    const imbalance = this.imbalance[c];
    const row = strides[0];
    const own = strides[c];
    const qx = 0.25 / spacings[0];
    const qy = 0.25 / spacings[1];
    const slope = 1 / spacings[c];
    const dx = this.viscosity / spacings[0] ** 2;
    const dy = this.viscosity / spacings[1] ** 2;
    const { to } = faces[c];
    let squares = 0;
    for (let i = 1; i <= to[0]; i++) {
      for (let n = i * row + 1, last = i * row + to[1]; n <= last; n++) {
        const west = qx * (u[n] + u[n - own]);
        const east = qx * (u[n + row] + u[n + row - own]);
        const south = qy * (v[n] + v[n - own]);
        const north = qy * (v[n + 1] + v[n + 1 - own]);
        const skew = east * f[n + row] - west * f[n - row] + north * f[n + 1] - south * f[n - 1];
        const inviscid = skew + slope * (p[n] - p[n - own]) - force[n];
        rate[n] =
          dx * (f[n + row] - 2 * f[n] + f[n - row]) + dy * (f[n + 1] - 2 * f[n] + f[n - 1]) - inviscid;
        imbalance[n] = inviscid + f[n] * (east - west + north - south);
        squares += rate[n] * rate[n];
      }
    }
    return squares;
  }

  private pressure(): number {
    const { strides, spacings, cells } = this.layout;
    const [u, v] = this.unknowns;
    const [a, b] = this.imbalance;
    const rate = this.rates[2];
    const { viscosity } = this;
    const row = strides[0];
    const rx = 1 / spacings[0];
    const ry = 1 / spacings[1];
    const weight = this.speed ** 2;
    let squares = 0;
    for (let i = 1; i < cells[0]; i++) {
      for (let n = i * row + 1, end = i * row + cells[1]; n < end; n++) {
        const poisson = rx * (a[n + row] - a[n]) + ry * (b[n + 1] - b[n]);
        rate[n] = viscosity * poisson - weight * (rx * (u[n + row] - u[n]) + ry * (v[n + 1] - v[n]));
        squares += rate[n] * rate[n];
      }
    }
    return squares;
  }
}
