import { checkShape, type DoubleArray, type LineInput, toLine, zeros } from '../core/arrays.js';
import {
  checkAllFinite,
  checkFinite,
  checkFunction,
  checkInteger,
  checkOptions,
  invalid,
} from '../core/checks.js';
import { checkLimit, MAX_FIELD_SIZE } from '../core/limits.js';
import {
  forEachEntry,
  multiplyRows,
  type SparseRows,
  scaleRows,
  sparseRows,
  transposeRows,
} from '../kernels/sparse-rows.js';
import { packedSpace } from './packed-space.js';
import { outputOf, toFiniteLine, type VectorOutput } from './vector.js';

/** Entry k has the value `values[k]` in row `rows[k]` and column `columns[k]`. */
export interface SparseTriplets {
  readonly shape: readonly [rows: number, columns: number];
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  readonly values: LineInput;
}

export interface SparseRowFunction {
  readonly shape: readonly [rows: number, columns: number];
  /** Called once per row. */
  readonly row: (index: number, add: (column: number, value: number) => void) => void;
}

/** out = matrix · x, unchecked. `out` must be apart from `x`. */
export function sparseProduct(matrix: SparseRows, x: Float64Array, out: Float64Array): void {
  const { rowCount, starts, columns, weights } = matrix;
  for (let i = 0, k = 0; i < rowCount; i++) {
    let sum = 0;
    for (const end = starts[i + 1]; k < end; k++) sum += weights[k] * x[columns[k]];
    out[i] = sum;
  }
}

/** Packing a matrix costs about this many plain products, so it waits for them. */
const PLAIN_CALLS = 8;

/** `sparseProduct` for a matrix that does not change. Once a large one is used often, it moves to SIMD. */
export function repeatedProduct(matrix: SparseRows): (x: Float64Array, out: Float64Array) => void {
  let calls = 0;
  let product = (x: Float64Array, out: Float64Array): void => sparseProduct(matrix, x, out);
  return (x, out) => {
    const space = calls++ === PLAIN_CALLS ? packedSpace(matrix, 2) : undefined;
    if (space) {
      const [input, output] = space.allocate(2);
      const result = output.subarray(0, matrix.rowCount);
      product = (from, to) => {
        input.set(from);
        space.multiply(input, output);
        to.set(result);
      };
    }
    product(x, out);
  };
}

export function diagonalOf(matrix: SparseRows): Float64Array {
  const diagonal = new Float64Array(Math.min(matrix.rowCount, matrix.columnCount));
  for (let i = 0; i < diagonal.length; i++) {
    forEachEntry(matrix, i, (j, weight) => {
      if (j === i) diagonal[i] += weight;
    });
  }
  return diagonal;
}

/** Checks compressed rows from any source, in O(entries). */
export function checkSparse(name: string, input: unknown, square: boolean = true): SparseRows {
  const matrix = input as SparseRows;
  const { rowCount, columnCount, starts, columns, weights } = matrix ?? {};
  if (!(starts instanceof Int32Array && columns instanceof Int32Array && weights instanceof Float64Array))
    throw invalid(name, 'a sparse matrix, as from sparseMatrix()', input);
  checkInteger(`${name}.rowCount`, rowCount, 1);
  checkInteger(`${name}.columnCount`, columnCount, 1);
  if (square && rowCount !== columnCount)
    throw invalid(name, 'square', [rowCount, columnCount], 'SHAPE_MISMATCH');
  checkShape(`${name}.starts`, [starts.length], [rowCount + 1]);
  if (starts[0] !== 0) throw invalid(`${name}.starts[0]`, '0', starts[0]);
  checkShape(`${name}.columns`, [columns.length], [starts[rowCount]]);
  checkShape(`${name}.weights`, [weights.length], [starts[rowCount]]);
  for (let i = 0; i < rowCount; i++) {
    if (starts[i + 1] < starts[i]) checkInteger(`${name}.starts[${i + 1}]`, starts[i + 1], starts[i]);
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      if (!(columns[k] >= 0 && columns[k] < columnCount))
        checkInteger(`${name}.columns[${k}]`, columns[k], 0, columnCount - 1);
    }
  }
  checkAllFinite(`${name}.weights`, weights);
  return matrix;
}

/** A matrix in compressed sparse rows (CSR). Do not change its arrays: each operation returns a new matrix. */
export class SparseMatrix implements SparseRows {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly weights: Float64Array;
  readonly #product: (x: Float64Array, out: Float64Array) => void;

  constructor(rows: SparseRows) {
    this.rowCount = rows.rowCount;
    this.columnCount = rows.columnCount;
    this.starts = rows.starts;
    this.columns = rows.columns;
    this.weights = rows.weights;
    this.#product = repeatedProduct(rows);
  }

  /** The product with a vector. */
  apply(vector: LineInput, options?: VectorOutput): Float64Array {
    const x = toLine('vector', vector, this.columnCount);
    const out = outputOf(options, this.rowCount);
    this.#product(sharesMemory(x, out) ? x.slice() : x, out);
    return out;
  }

  get(row: number, column: number): number {
    checkInteger('column', column, 0, this.columnCount - 1);
    let value = 0;
    forEachEntry(this, checkInteger('row', row, 0, this.rowCount - 1), (j, weight) => {
      if (j === column) value += weight;
    });
    return value;
  }

  diagonal(): Float64Array {
    return diagonalOf(this);
  }

  transpose(): SparseMatrix {
    return new SparseMatrix(transposeRows(this));
  }

  /** The product with a number, or the matrix product this · other. */
  times(other: number | SparseRows): SparseMatrix {
    if (typeof other === 'number') return new SparseMatrix(scaleRows(this, checkFinite('factor', other)));
    checkShape(
      'other',
      [checkSparse('other', other, false).rowCount, other.columnCount],
      [this.columnCount, other.columnCount],
    );
    return new SparseMatrix(multiplyRows(this, other));
  }

  plus(other: SparseRows): SparseMatrix {
    checkShape(
      'other',
      [checkSparse('other', other, false).rowCount, other.columnCount],
      [this.rowCount, this.columnCount],
    );
    return new SparseMatrix(
      sparseRows(this.rowCount, this.columnCount, (i, add) => {
        forEachEntry(this, i, add);
        forEachEntry(other, i, add);
      }),
    );
  }

  toDense(): DoubleArray {
    const dense = zeros([this.rowCount, this.columnCount]);
    for (let i = 0; i < this.rowCount; i++) {
      forEachEntry(this, i, (j, weight) => {
        dense.data[i * this.columnCount + j] += weight;
      });
    }
    return dense;
  }
}

function sharesMemory(a: Float64Array, b: Float64Array): boolean {
  return (
    a.buffer === b.buffer &&
    a.byteOffset < b.byteOffset + b.byteLength &&
    b.byteOffset < a.byteOffset + a.byteLength
  );
}

function checkIndices(name: string, indices: ArrayLike<number>, length: number, bound: number): void {
  if (typeof indices?.length !== 'number') throw invalid(name, 'an array of indices', indices);
  checkShape(name, [indices.length], [length]);
  for (let k = 0; k < length; k++) {
    const index = indices[k];
    if (!(Number.isInteger(index) && index >= 0 && index < bound))
      checkInteger(`${name}[${k}]`, index, 0, bound - 1);
  }
}

function fromTriplets({ shape: [height, width], rows, columns, values }: SparseTriplets): SparseRows {
  const weights = toFiniteLine('values', values);
  checkIndices('rows', rows, weights.length, height);
  checkIndices('columns', columns, weights.length, width);
  // The entries of each row, as linked lists.
  const first = new Int32Array(height).fill(-1);
  const next = new Int32Array(weights.length);
  for (let k = weights.length - 1; k >= 0; k--) {
    next[k] = first[rows[k]];
    first[rows[k]] = k;
  }
  return sparseRows(height, width, (i, add) => {
    for (let k = first[i]; k >= 0; k = next[k]) add(columns[k], weights[k]);
  });
}

function fromRowFunction({ shape: [height, width], row }: SparseRowFunction): SparseRows {
  checkFunction('row', row);
  return sparseRows(height, width, (i, add) =>
    row(i, (j, value) => {
      if (!(Number.isInteger(j) && j >= 0 && j < width))
        checkInteger(`a column of row ${i}`, j, 0, width - 1);
      if (!Number.isFinite(value)) checkFinite(`the value at (${i}, ${j})`, value);
      add(j, value);
    }),
  );
}

/**
 * Builds a sparse matrix from triplets in any order, or row by row. Entries at one position are summed, and zeros
 * are dropped.
 *
 * @example
 * const a = sparseMatrix({ shape: [2, 2], rows: [0, 0, 1], columns: [0, 1, 1], values: [2, 1, 3] });
 * a.apply([1, 1]); // [3, 3]
 * sparseMatrix({ shape: [8, 8], row: (i, add) => add(i, 1) }); // the identity
 */
export function sparseMatrix(options: SparseTriplets | SparseRowFunction): SparseMatrix {
  const byRow = typeof options === 'object' && options !== null && 'row' in options;
  checkOptions(
    'sparseMatrix options',
    options,
    byRow ? ['shape', 'row'] : ['shape', 'rows', 'columns', 'values'],
  );
  const { shape } = options;
  if (!Array.isArray(shape) || shape.length !== 2) throw invalid('shape', 'a pair [rows, columns]', shape);
  for (const d of [0, 1]) checkLimit(`shape[${d}]`, checkInteger(`shape[${d}]`, shape[d], 1), MAX_FIELD_SIZE);
  return new SparseMatrix(byRow ? fromRowFunction(options) : fromTriplets(options));
}
