import { copyInto, type Strided, withEntry, wrap } from '../../core/arrays.js';

/** The plane `index` along `dim`, as a view that keeps the dimension. */
export function planeOf({ data, shape, stride, offset }: Strided, dim: number, index: number): Strided {
  return { data, shape: withEntry(shape, dim, 1), stride, offset: offset + index * stride[dim] };
}

const ZERO: Float64Array = new Float64Array(1);

/** Writes row-major values, one value for all points, or by default zeros, into a view. */
export function fillView(view: Strided, values: Float64Array = ZERO): void {
  const { shape } = view;
  const uniform = values.length === 1;
  copyInto(
    view,
    uniform ? { data: values, shape, stride: shape.map(() => 0), offset: 0 } : wrap(values, shape),
  );
}
