import {
  type ArrayInput,
  type DoubleArray,
  isLine,
  type LineInput,
  toOutput,
  toView,
  zeros,
} from '../../core/arrays.js';
import { checkOptions, invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { checkLocated, locate, locationsIn } from '../../grid/field.js';
import { AXIS_NAMES, checkGrid, type Grid } from '../../grid/grid.js';

/** A product of two fields that sit at the same points of a periodic grid. Its result sits there too. */
export interface BilinearOperator {
  /** Writes into `out`, which may be `a` or `b`, and allocates no array. */
  apply<Out extends Float64Array | DoubleArray>(
    a: ArrayInput,
    b: ArrayInput,
    options: { readonly out: Out },
  ): Out;
  apply(a: LineInput, b: LineInput): Float64Array;
  apply(a: ArrayInput, b: ArrayInput): DoubleArray;
}

/** Refuses all but a uniform periodic grid, which must be a plane if `planar`. */
export function checkPeriodicGrid(domain: Grid, planar: boolean): Grid {
  const { axes } = checkGrid('domain', domain);
  if (planar && axes.length !== 2) throw invalid('the number of axes', '2 for a Jacobian', axes.length);
  const other = axes.findIndex((line) => !line.periodic || !line.uniform);
  if (other < 0) return domain;
  const got = axes[other].periodic ? 'stretched' : 'not periodic';
  throw new PadeflowError(
    'UNSUPPORTED',
    `the grid must be periodic and uniform; axis ${AXIS_NAMES[other]} is ${got}`,
  );
}

/** Adds checks and conversions to `compute`, which must read both inputs before it writes. */
export function bilinearOperator(
  domain: Grid,
  compute: (a: DoubleArray, b: DoubleArray, out: DoubleArray) => void,
): BilinearOperator {
  const shape = domain.shape();
  function apply(a: ArrayInput, b: ArrayInput, options: { out?: Float64Array | DoubleArray } = {}): unknown {
    checkOptions('options', options, ['out']);
    const { out } = options;
    const at = locationsIn(a) ?? locationsIn(b);
    at?.forEach((location, dim) => {
      checkLocated('b', b, dim, location);
      checkLocated('out', out, dim, location);
    });
    const target = out === undefined ? zeros(shape) : toOutput('out', out, shape);
    compute(toView('a', a, shape), toView('b', b, shape), target);
    return out ?? (at ? locate(target, at) : isLine(a) && isLine(b) ? target.data : target);
  }
  return Object.freeze({ apply }) as BilinearOperator;
}
