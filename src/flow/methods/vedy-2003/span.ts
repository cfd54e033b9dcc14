import { forEachIndex, sizeOf } from '../../../core/arrays.js';

/** Means along the periodic axes, of row-major values. */
export class SpanMean {
  /** By point, the index of its mean: row-major over the other axes. */
  readonly groups: Int32Array;
  readonly means: Float64Array;

  constructor(shape: readonly number[], periodic: readonly boolean[]) {
    this.groups = new Int32Array(sizeOf(shape));
    forEachIndex(shape, (index, flat) => {
      this.groups[flat] = index.reduce((sum, i, dim) => (periodic[dim] ? sum : sum * shape[dim] + i), 0);
    });
    this.means = new Float64Array(sizeOf(shape.filter((_, dim) => !periodic[dim])));
  }

  /** Leaves the result in `means`. */
  of(values: Float64Array): Float64Array {
    const { groups, means } = this;
    const weight = means.length / groups.length;
    means.fill(0);
    for (let k = 0; k < groups.length; k++) means[groups[k]] += weight * values[k];
    return means;
  }
}
