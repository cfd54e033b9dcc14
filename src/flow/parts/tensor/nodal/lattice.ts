// The nodes of a uniform grid as flat indices, for three-point stencils in two or three dimensions.
import { sizeOf, zeros } from '../../../../core/arrays.js';
import type { Location } from '../../../../grid/axis.js';
import { type Field, locate } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';

export class Lattice {
  readonly shape: readonly number[];
  readonly size: number;
  readonly strides: readonly number[];
  readonly spacings: readonly number[];
  /** Per dimension, each node's neighbours. They wrap on a periodic axis, and are mirrored at a side. */
  readonly before: readonly Int32Array[];
  readonly after: readonly Int32Array[];
  readonly at: readonly Location[];

  constructor(readonly domain: Grid) {
    this.shape = domain.shape();
    this.size = sizeOf(this.shape);
    this.strides = this.shape.map((_, dim) => sizeOf(this.shape.slice(dim + 1)));
    this.spacings = domain.axes.map(({ spacing }) => spacing);
    this.at = Object.freeze(domain.axes.map((): Location => 'nodes'));
    [this.before, this.after] = [-1, 1].map((sign) =>
      domain.axes.map(({ periodic }, dim) =>
        new Int32Array(this.size).map((_, node) => {
          const next = this.position(node, dim) + sign;
          const outside = next < 0 || next === this.shape[dim];
          const move = !outside ? sign : periodic ? sign * (1 - this.shape[dim]) : -sign;
          return node + move * this.strides[dim];
        }),
      ),
    );
  }

  /** A node's index along one axis. */
  position(node: number, dim: number): number {
    return Math.floor(node / this.strides[dim]) % this.shape[dim];
  }

  /** 0 or 1 for a node on the side at the start or end of an axis, and otherwise -1. */
  endOf(node: number, dim: number): number {
    if (this.before[dim][node] !== this.after[dim][node]) return -1;
    return this.after[dim][node] > node ? 0 : 1;
  }

  /** How many sides a node lies on. */
  sideCount(node: number): number {
    return this.shape.reduce((count, _, dim) => count + (this.endOf(node, dim) >= 0 ? 1 : 0), 0);
  }

  /** In row-major order. */
  nodesWhere(test: (node: number) => boolean): Int32Array {
    return new Int32Array(this.size).map((_, node) => node).filter(test);
  }

  field(): Field {
    return locate(zeros(this.shape), this.at);
  }

  /** One field of zeros per dimension. */
  vectorField(): Field[] {
    return this.shape.map(() => this.field());
  }
}
