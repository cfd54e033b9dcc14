/** A sparse matrix by rows: row i holds entries `starts[i]` to `starts[i + 1]`. */
export interface SparseRows {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly weights: Float64Array;
}

/** Adds a weight to a column of the row being built. */
export type AddEntry = (column: number, weight: number) => void;

/** Builds a matrix row by row. Entries of one column are summed, zeros are dropped and columns are sorted. */
export function sparseRows(
  rowCount: number,
  columnCount: number,
  fill: (row: number, add: AddEntry) => void,
): SparseRows {
  const starts = new Int32Array(rowCount + 1);
  const columns: number[] = [];
  const weights: number[] = [];
  const sums = new Float64Array(columnCount);
  const seenIn = new Int32Array(columnCount).fill(-1);
  const touched: number[] = [];
  let row = 0;
  const add: AddEntry = (column, weight) => {
    if (seenIn[column] !== row) {
      seenIn[column] = row;
      sums[column] = 0;
      touched.push(column);
    }
    sums[column] += weight;
  };
  for (; row < rowCount; row++) {
    touched.length = 0;
    fill(row, add);
    for (const column of touched.sort((a, b) => a - b)) {
      if (sums[column] === 0) continue;
      columns.push(column);
      weights.push(sums[column]);
    }
    starts[row + 1] = columns.length;
  }
  return {
    rowCount,
    columnCount,
    starts,
    columns: Int32Array.from(columns),
    weights: Float64Array.from(weights),
  };
}

export function forEachEntry(matrix: SparseRows, row: number, visit: AddEntry): void {
  for (let k = matrix.starts[row]; k < matrix.starts[row + 1]; k++)
    visit(matrix.columns[k], matrix.weights[k]);
}

export function diagonalRows(values: Float64Array): SparseRows {
  const n = values.length;
  const starts = new Int32Array(n + 1).map((_, i) => i);
  return { rowCount: n, columnCount: n, starts, columns: starts.subarray(0, n), weights: values.slice() };
}

export function identityRows(n: number): SparseRows {
  return diagonalRows(new Float64Array(n).fill(1));
}

export function isIdentity(matrix: SparseRows): boolean {
  const { rowCount, columnCount, starts, columns, weights } = matrix;
  const square = rowCount === columnCount && weights.length === rowCount;
  return square && weights.every((weight, i) => weight === 1 && starts[i] === i && columns[i] === i);
}

export function scaleRows(matrix: SparseRows, factor: number): SparseRows {
  return { ...matrix, weights: matrix.weights.map((weight) => weight * factor) };
}

/** The product outer · inner. */
export function multiplyRows(outer: SparseRows, inner: SparseRows): SparseRows {
  return sparseRows(outer.rowCount, inner.columnCount, (row, add) =>
    forEachEntry(outer, row, (middle, factor) =>
      forEachEntry(inner, middle, (column, weight) => add(column, factor * weight)),
    ),
  );
}

export function transposeRows(matrix: SparseRows): SparseRows {
  const starts = new Int32Array(matrix.columnCount + 1);
  for (const column of matrix.columns) starts[column + 1]++;
  for (let j = 0; j < matrix.columnCount; j++) starts[j + 1] += starts[j];
  const next = starts.slice();
  const columns = new Int32Array(matrix.columns.length);
  const weights = new Float64Array(matrix.weights.length);
  for (let row = 0; row < matrix.rowCount; row++) {
    forEachEntry(matrix, row, (column, weight) => {
      columns[next[column]] = row;
      weights[next[column]++] = weight;
    });
  }
  return { rowCount: matrix.columnCount, columnCount: matrix.rowCount, starts, columns, weights };
}

/** One row of a matrix times a field. */
export function rowProduct(
  { starts, columns, weights }: SparseRows,
  row: number,
  field: Float64Array,
): number {
  let sum = 0;
  for (let k = starts[row], end = starts[row + 1]; k < end; k++) sum += weights[k] * field[columns[k]];
  return sum;
}
