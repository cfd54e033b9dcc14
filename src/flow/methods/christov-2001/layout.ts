// The grid of Christov and Marinova (2001), section 5. The pressure is at the nodes, with those on the sides. Each
// component is half a cell before its node along its own axis, with a ghost beyond each side. All share one array shape.
import type { Strided } from '../../../core/arrays.js';
import type { Grid } from '../../../grid/grid.js';

/** A rectangle of indices, with both ends. */
export interface Patch {
  readonly from: readonly [number, number];
  readonly to: readonly [number, number];
}

export class ShiftedLayout {
  readonly cells: readonly number[];
  readonly spacings: readonly number[];
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  /** The nodes off the sides, which have a pressure equation. */
  readonly interior: Patch;
  /** Per component, the points with a momentum equation. The first and last along its axis give the wall pressure. */
  readonly faces: readonly Patch[];

  constructor(readonly domain: Grid) {
    const [nx, ny] = domain.axes.map(({ cells }) => cells);
    this.cells = [nx, ny];
    this.spacings = domain.axes.map(({ spacing }) => spacing);
    this.shape = [nx + 2, ny + 2];
    this.strides = [ny + 2, 1];
    this.interior = { from: [1, 1], to: [nx - 1, ny - 1] };
    this.faces = [
      { from: [1, 1], to: [nx, ny - 1] },
      { from: [1, 1], to: [nx - 1, ny] },
    ];
  }

  array(): Float64Array {
    return new Float64Array(this.shape[0] * this.shape[1]);
  }

  divergenceAt([u, v]: readonly Float64Array[], n: number): number {
    return (u[n + this.strides[0]] - u[n]) / this.spacings[0] + (v[n + 1] - v[n]) / this.spacings[1];
  }

  /** The part of an array that lies in the domain: of the component `shifted`, or by default of the pressure. */
  view(values: Float64Array, shifted: number = -1): Strided {
    const shape = this.cells.map((cells, dim) => (dim === shifted ? cells : cells + 1));
    return { data: values, shape, stride: this.strides, offset: this.strides[shifted] ?? 0 };
  }

  /** Visits a patch in row-major order, at the points of the component `shifted` if given. Not for hot loops. */
  forEach(
    { from, to }: Patch,
    visit: (index: number, x: number, y: number) => void,
    shifted: number = -1,
  ): void {
    const coordinate = (dim: number, i: number): number =>
      dim === shifted ? this.domain.axes[dim].centers[i - 1] : this.domain.axes[dim].nodes[i];
    for (let i = from[0]; i <= to[0]; i++)
      for (let j = from[1]; j <= to[1]; j++)
        visit(i * this.strides[0] + j, coordinate(0, i), coordinate(1, j));
  }
}
