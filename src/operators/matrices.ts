import { copyOf, type DoubleArray, wrap } from '../core/arrays.js';
import { PadeflowError } from '../core/errors.js';
import { forEachEntry, type SparseRows } from '../kernels/sparse-rows.js';
import type { BandedMatrix } from '../linalg/banded.js';
import { type LineOperator, partsOf } from './line-operator.js';
import { columnsOf, matricesOf } from './map-algebra.js';

/** The matrices of left · result = right · input, with boundary data of 0. */
export interface BandedPair {
  readonly left: BandedMatrix;
  /** `columns` is there only if the matrix is not square, as between the nodes and centers of a bounded axis. */
  readonly right: BandedMatrix & { readonly columns?: number };
}

/**
 * The matrix of an operator, with one row per point of the result. It costs O(n²), and n is at most 4096.
 *
 * @example
 * denseMatrix(derivative(axis({ cells: 8 }))).shape; // [9, 9]
 */
export function denseMatrix(operator: LineOperator): DoubleArray {
  const { map } = partsOf(operator);
  return copyOf(wrap(columnsOf(map), [map.inputs, map.outputs]).transpose(1, 0));
}

function bandsOf(matrix: SparseRows, cyclic: boolean): BandedPair['right'] {
  const { rowCount, columnCount } = matrix;
  const bands = new Map<number, Float64Array>([[0, new Float64Array(rowCount)]]);
  for (let i = 0; i < rowCount; i++) {
    forEachEntry(matrix, i, (j, weight) => {
      const offset = j - i - (cyclic ? rowCount * Math.round((j - i) / rowCount) : 0);
      const band = bands.get(offset) ?? new Float64Array(rowCount);
      band[i] = weight;
      bands.set(offset, band);
    });
  }
  const offsets = [...bands.keys()].sort((a, b) => a - b);
  const diagonals = offsets.map((offset) => bands.get(offset) as Float64Array);
  return { offsets, diagonals, cyclic, ...(rowCount !== columnCount && { columns: columnCount }) };
}

/**
 * The two banded matrices of an operator, in physical units and in the form that `banded` takes. They exist
 * for one compact relation, with any explicit terms added to it or applied before it.
 *
 * @example
 * const { left, right } = bandedPair(derivative(y));
 * banded(left).solve(rhs);
 */
export function bandedPair(operator: LineOperator): BandedPair {
  const pair = matricesOf(partsOf(operator));
  if (!pair) {
    const message =
      "operator must be one compact relation to have a banded pair; use denseMatrix or, for a second derivative on a mapped axis, stretching 'nodes'";
    throw new PadeflowError('UNSUPPORTED', message);
  }
  const { periodic } = operator.axis;
  return { left: bandsOf(pair.left, periodic), right: bandsOf(pair.right, periodic) };
}
