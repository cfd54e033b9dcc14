import { sizeOf } from '../core/arrays.js';

/** Contiguous lines are eliminated this many at a time, so that no recurrence waits for itself. */
const BUNDLE = 8;
/** A pivot this small beside its row would cost half the digits. */
const SMALLEST_PIVOT = 1e-8;

/**
 * The Thomas algorithm on every line along one dimension of a row-major array, each line with its own matrix.
 * Fill the three diagonals and call `factor`, which overwrites them. A cyclic line is bordered by its last unknown.
 */
export class TridiagonalLines {
  readonly lower: Float64Array;
  readonly diagonal: Float64Array;
  readonly upper: Float64Array;
  /** Of cyclic lines: the response of the other unknowns to the last. */
  private readonly spike: Float64Array;
  /** The rows of a line that are eliminated in order. */
  private readonly rows: number;
  /** The change of index along a line, and from one line of a bundle to the next. */
  private readonly along: number;
  private readonly across: number;
  /** Per bundle: the first index of its first line, and that of the line after its last. */
  private readonly bundles: Int32Array;

  constructor(
    shape: readonly number[],
    dim: number,
    private readonly cyclic: boolean,
  ) {
    const size = sizeOf(shape);
    const length = shape[dim];
    [this.lower, this.diagonal, this.upper] = [0, 1, 2].map(() => new Float64Array(size));
    this.spike = new Float64Array(cyclic ? size : 0);
    this.rows = cyclic ? length - 1 : length;
    this.along = sizeOf(shape.slice(dim + 1));
    this.across = this.along === 1 ? length : 1;
    const block = length * (this.along === 1 ? BUNDLE : this.along);
    const width = this.along === 1 ? block : this.along;
    this.bundles = new Int32Array(2 * Math.ceil(size / block)).map((_, k) =>
      Math.min(size, (k >> 1) * block + (k & 1) * width),
    );
  }

  /** Returns false if a line needs pivoting, or is singular. */
  factor(): boolean {
    const { lower, diagonal, upper, rows, along, across, bundles } = this;
    let regular = true;
    for (let b = 0; b < bundles.length; b += 2) {
      for (let i = 0; i < rows; i++) {
        for (let n = bundles[b] + i * along, end = bundles[b + 1] + i * along; n < end; n += across) {
          const taken = i > 0 ? lower[n] * upper[n - along] : 0;
          const pivot = diagonal[n] - taken;
          const beside = i < rows - 1 || this.cyclic ? Math.abs(upper[n]) : 0;
          if (!(Math.abs(pivot) > SMALLEST_PIVOT * (Math.abs(taken) + beside))) regular = false;
          diagonal[n] = 1 / pivot;
          upper[n] *= diagonal[n];
        }
      }
    }
    return (!this.cyclic || this.factorBorder()) && regular;
  }

  /** Overwrites right sides with solutions. */
  solve(x: Float64Array): void {
    this.substitute(x);
    if (!this.cyclic) return;
    const { lower, diagonal, upper, spike, rows, along, across, bundles } = this;
    for (let b = 0; b < bundles.length; b += 2) {
      for (let first = bundles[b]; first < bundles[b + 1]; first += across) {
        const last = first + rows * along;
        x[last] = (x[last] - lower[last] * x[last - along] - upper[last] * x[first]) * diagonal[last];
      }
      for (let i = 0; i < rows; i++) {
        const toLast = (rows - i) * along;
        for (let n = bundles[b] + i * along, end = bundles[b + 1] + i * along; n < end; n += across)
          x[n] += spike[n] * x[n + toLast];
      }
    }
  }

  private factorBorder(): boolean {
    const { lower, diagonal, upper, spike, rows, along, across, bundles } = this;
    spike.fill(0);
    for (let b = 0; b < bundles.length; b += 2) {
      for (let first = bundles[b]; first < bundles[b + 1]; first += across) {
        const inner = first + (rows - 1) * along;
        spike[first] = -lower[first];
        spike[inner] -= upper[inner] / diagonal[inner];
      }
    }
    this.substitute(spike);
    let regular = true;
    for (let b = 0; b < bundles.length; b += 2) {
      for (let first = bundles[b]; first < bundles[b + 1]; first += across) {
        const last = first + rows * along;
        const pivot = diagonal[last] + lower[last] * spike[last - along] + upper[last] * spike[first];
        if (!(Math.abs(pivot) > 4 * (rows + 1) * Number.EPSILON * Math.abs(diagonal[last]))) regular = false;
        diagonal[last] = 1 / pivot;
      }
    }
    return regular;
  }

  private substitute(x: Float64Array): void {
    const { lower, diagonal, upper, rows, along, across, bundles } = this;
    for (let b = 0; b < bundles.length; b += 2) {
      for (let n = bundles[b]; n < bundles[b + 1]; n += across) x[n] *= diagonal[n];
      for (let i = 1; i < rows; i++) {
        for (let n = bundles[b] + i * along, end = bundles[b + 1] + i * along; n < end; n += across)
          x[n] = (x[n] - lower[n] * x[n - along]) * diagonal[n];
      }
      for (let i = rows - 2; i >= 0; i--) {
        for (let n = bundles[b] + i * along, end = bundles[b + 1] + i * along; n < end; n += across)
          x[n] -= upper[n] * x[n + along];
      }
    }
  }
}
