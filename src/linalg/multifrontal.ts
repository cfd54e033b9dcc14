// Multifrontal LU with delayed pivots (Duff and Reid, 1983): unknowns without a stable pivot pass to the parent.
import { checkLimit, MAX_FIELD_SIZE } from '../core/limits.js';
import { type SparseRows, transposeRows } from '../kernels/sparse-rows.js';
import type { AssemblyTree } from './assembly-tree.js';
import { type Front, factorFront } from './front.js';

/** The pivot rows of a front in full, followed by the pivot columns of its other rows. */
export interface FrontFactors extends Front {
  readonly pivots: number;
}

export interface MultifrontalFactors {
  readonly fronts: readonly FrontFactors[];
  /** The unknowns that found no pivot. */
  readonly nullity: number;
  readonly entries: number;
}

/** What is left of a front, starting with its delayed rows and columns. */
interface Remainder extends Front {
  readonly delayed: number;
}

function addRemainder(front: Front, remainder: Front, rowAt: Int32Array, columnAt: Int32Array): void {
  const { values, rows, columns } = remainder;
  const target = front.values;
  const places = columns.map((column) => columnAt[column]);
  for (let i = 0, k = 0; i < rows.length; i++) {
    const at = rowAt[rows[i]] * front.rows.length;
    for (let j = 0; j < places.length; j++) target[at + places[j]] += values[k++];
  }
}

function split({ values, rows, columns }: Front, pivots: number, summed: number): [FrontFactors, Remainder] {
  const size = rows.length;
  const rest = size - pivots;
  const factors = new Float64Array(pivots * (size + rest));
  const schur = new Float64Array(rest * rest);
  factors.set(values.subarray(0, pivots * size));
  for (let from = pivots * size, to = from, k = 0; from < size * size; ) {
    for (let j = 0; j < pivots; j++) factors[to++] = values[from++];
    for (let j = 0; j < rest; j++) schur[k++] = values[from++];
  }
  return [
    { values: factors, rows, columns, pivots },
    {
      values: schur,
      rows: rows.subarray(pivots),
      columns: columns.subarray(pivots),
      delayed: summed - pivots,
    },
  ];
}

/** Factorizes a matrix whose rows and columns are scaled to about 1. */
export function factorMultifrontal(matrix: SparseRows, { nodes, owner }: AssemblyTree): MultifrontalFactors {
  const n = matrix.rowCount;
  const transposed = transposeRows(matrix);
  const [rowAt, columnAt] = [new Int32Array(n), new Int32Array(n)];
  const fronts: FrontFactors[] = [];
  const waiting: Remainder[] = [];
  let scratch = new Float64Array(0);
  let entries = 0;
  for (const [index, { pivots: own, boundary, children }] of nodes.entries()) {
    const remainders = waiting.splice(waiting.length - children.length);
    const summed = remainders.reduce((count, { delayed }) => count + delayed, own.length);
    const size = summed + boundary.length;
    checkLimit(
      'the number of entries in the factors of a sparse matrix',
      entries + size * size,
      MAX_FIELD_SIZE,
    );
    if (scratch.length < size * size) scratch = new Float64Array(Math.ceil(1.5 * size * size));
    const values = scratch.fill(0, 0, size * size);
    const rows = new Int32Array(size);
    rows.set(own);
    rows.set(boundary, summed);
    const columns = rows.slice();
    let next = own.length;
    for (const remainder of remainders) {
      for (let k = 0; k < remainder.delayed; k++, next++) {
        rows[next] = remainder.rows[k];
        columns[next] = remainder.columns[k];
      }
    }
    for (let k = 0; k < size; k++) {
      rowAt[rows[k]] = k;
      columnAt[columns[k]] = k;
    }
    const front = { values, rows, columns };
    for (const remainder of remainders) addRemainder(front, remainder, rowAt, columnAt);
    for (const i of own) {
      for (let k = matrix.starts[i]; k < matrix.starts[i + 1]; k++) {
        const j = matrix.columns[k];
        if (owner[j] >= index) values[rowAt[i] * size + columnAt[j]] += matrix.weights[k];
      }
      for (let k = transposed.starts[i]; k < transposed.starts[i + 1]; k++) {
        const j = transposed.columns[k];
        if (owner[j] > index) values[rowAt[j] * size + columnAt[i]] += transposed.weights[k];
      }
    }
    const [factors, remainder] = split(front, factorFront(front, summed, 16 * n * Number.EPSILON), summed);
    if (factors.pivots > 0) fronts.push(factors);
    entries += factors.values.length;
    waiting.push(remainder);
  }
  return { fronts, nullity: waiting[0].delayed, entries };
}

/**
 * Subtracts a block of `values` times `vector` from entries `first` to `end` of `vector`. The block's rows are `stride`
 * apart from `at`, and it takes `count` columns from `column` on, in steps of `step`. A sum waits on each of its own
 * terms, so four rows go at once.
 */
function subtractBlock(
  values: Float64Array,
  at: number,
  stride: number,
  vector: Float64Array,
  first: number,
  end: number,
  column: number,
  count: number,
  step: number,
): void {
  const stop = column + count * step;
  let i = first;
  for (; i + 3 < end; i += 4, at += 4 * stride) {
    let a = vector[i];
    let b = vector[i + 1];
    let c = vector[i + 2];
    let d = vector[i + 3];
    for (let j = column; j !== stop; j = (j + step) | 0) {
      const value = vector[j];
      let k = (at + j) | 0;
      a -= values[k] * value;
      k = (k + stride) | 0;
      b -= values[k] * value;
      k = (k + stride) | 0;
      c -= values[k] * value;
      d -= values[(k + stride) | 0] * value;
    }
    vector[i] = a;
    vector[i + 1] = b;
    vector[i + 2] = c;
    vector[i + 3] = d;
  }
  for (; i < end; i++, at += stride) {
    let sum = vector[i];
    for (let j = column; j !== stop; j += step) sum -= values[at + j] * vector[j];
    vector[i] = sum;
  }
}

/** Solves into `x`, using up `y`, the right side. Unknowns without a pivot are 0. */
export function solveMultifrontal(
  { fronts }: MultifrontalFactors,
  y: Float64Array,
  x: Float64Array,
  local: Float64Array,
): void {
  for (const { values, rows, pivots } of fronts) {
    const size = rows.length;
    for (let i = 0; i < size; i++) local[i] = y[rows[i]];
    for (let i = 1; i < pivots; i++) {
      let sum = local[i];
      for (let k = 0, at = i * size; k < i; k++) sum -= values[at + k] * local[k];
      local[i] = sum;
    }
    subtractBlock(values, pivots * size, pivots, local, pivots, size, 0, pivots, 1);
    for (let i = 0; i < size; i++) y[rows[i]] = local[i];
  }
  x.fill(0);
  for (let index = fronts.length - 1; index >= 0; index--) {
    const { values, rows, columns, pivots } = fronts[index];
    const size = rows.length;
    for (let i = 0; i < pivots; i++) local[i] = y[rows[i]];
    for (let j = pivots; j < size; j++) local[j] = x[columns[j]];
    subtractBlock(values, 0, size, local, 0, pivots, size - 1, size - pivots, -1);
    for (let i = pivots - 1; i >= 0; i--) {
      const at = i * size;
      let sum = local[i];
      for (let j = pivots - 1; j > i; j--) sum -= values[at + j] * local[j];
      x[columns[i]] = local[i] = sum / values[at + i];
    }
  }
}
