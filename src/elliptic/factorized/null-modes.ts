// The part of a field that no periodic δ sees: in each plane, its mean and its waves of two cells. Together they
// are the means over the even and over the odd nodes of each periodic axis with an even number of cells.
import { type DoubleArray, type Strided, zeros } from '../../core/arrays.js';
import type { Grid } from '../../grid/grid.js';

export interface NullModes {
  /** The means, along the bounded axis and by parity along the others. */
  readonly profiles: DoubleArray;
  /** Moves that part of a field into `profiles`. */
  extract(field: Strided): void;
  /** Adds `profiles` to a field. */
  restore(field: Strided): void;
}

export function nullModes({ axes }: Grid): NullModes {
  const profiles = zeros(axes.map(({ periodic, cells }) => (periodic ? 2 - (cells % 2) : cells + 1)));
  const masks = axes.map(({ periodic, cells }) => (periodic ? 1 - (cells % 2) : -1));
  const share = axes.reduce((product, line, d) => (product * profiles.shape[d]) / line.nodes.length, 1);
  const means = profiles.data;

  /** profiles += factor · field if `gather`, and otherwise field += factor · profiles. */
  function exchange(
    field: Strided,
    gather: boolean,
    factor: number,
    dim: number,
    at: number,
    place: number,
  ): void {
    const { data } = field;
    const count = field.shape[dim];
    const step = field.stride[dim];
    const mask = masks[dim];
    if (dim < axes.length - 1) {
      for (let i = 0; i < count; i++)
        exchange(field, gather, factor, dim + 1, at + i * step, place + (i & mask) * profiles.stride[dim]);
    } else if (gather) {
      for (let i = 0; i < count; i++) means[place + (i & mask)] += factor * data[at + i * step];
    } else {
      for (let i = 0; i < count; i++) data[at + i * step] += factor * means[place + (i & mask)];
    }
  }
  return {
    profiles,
    extract(field) {
      means.fill(0);
      exchange(field, true, share, 0, field.offset, 0);
      exchange(field, false, -1, 0, field.offset, 0);
    },
    restore: (field) => exchange(field, false, 1, 0, field.offset, 0),
  };
}
