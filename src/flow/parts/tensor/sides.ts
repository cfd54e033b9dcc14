// The sides of a tensor grid, for fields at any location.
import { forEachIndex, sizeOf, stridesOf, withEntry } from '../../../core/arrays.js';
import type { Location } from '../../../grid/axis.js';
import type { Grid } from '../../../grid/grid.js';
import type { CheckedCondition, CheckedProblem } from '../../problem/check-problem.js';
import { sideName } from '../../problem/domain.js';

export interface TensorSide {
  readonly name: string;
  readonly dim: number;
  /** 0 at the start of the axis, 1 at its end. */
  readonly end: 0 | 1;
  /** The outward normal's component along `dim`. */
  readonly sign: -1 | 1;
  readonly condition: CheckedCondition;
}

export function tensorSides({ domain, sides }: CheckedProblem<Grid>): TensorSide[] {
  return domain.axes.flatMap((line, dim) =>
    (line.periodic ? [] : ([0, 1] as const)).map((end) => {
      const name = sideName(dim, end);
      return { name, dim, end, sign: end === 0 ? -1 : 1, condition: sides.get(name) as CheckedCondition };
    }),
  );
}

/** Some points of a row-major field. */
export interface PointSet {
  readonly indices: Int32Array;
  /** Three arrays; those beyond the grid's dimensions hold 0. */
  readonly coordinates: readonly Float64Array[];
}

/** The layer of a field that is nearest to a side, in row-major order. Its coordinates lie on the side itself. */
export interface SideLayer extends PointSet {
  /** The change of index for one point toward the interior. */
  readonly inward: number;
}

export function sideLayer(
  domain: Grid,
  at: readonly Location[],
  { dim, end }: Pick<TensorSide, 'dim' | 'end'>,
): SideLayer {
  const shape = domain.shape(at);
  const strides = stridesOf(shape);
  const layer = withEntry(shape, dim, 1);
  const indices = new Int32Array(sizeOf(layer));
  const coordinates = [0, 1, 2].map(() => new Float64Array(indices.length));
  forEachIndex(layer, (index, k) => {
    domain.axes.forEach((line, d) => {
      indices[k] += strides[d] * (d === dim ? end * (shape[d] - 1) : index[d]);
      coordinates[d][k] = d !== dim ? line[at[d]][index[d]] : end === 0 ? line.from : line.to;
    });
  });
  return { indices, coordinates, inward: end === 0 ? strides[dim] : -strides[dim] };
}

/** The products of one weight per axis, in row-major order. */
export function outerProduct(factors: readonly Float64Array[]): Float64Array {
  return factors.reduce(
    (outer, inner) =>
      new Float64Array(outer.length * inner.length).map(
        (_, k) => outer[Math.floor(k / inner.length)] * inner[k % inner.length],
      ),
    Float64Array.of(1),
  );
}
