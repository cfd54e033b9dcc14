// Partial LU of one dense frontal matrix.

/** A square matrix in row-major order, with the equation of each row and the unknown of each column. */
export interface Front {
  readonly values: Float64Array;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

/** A pivot must be this large beside the rest of its row. Iterative refinement makes up for the growth. */
const PIVOT_THRESHOLD = 0.01;
/** The diagonal is preferred while it is this large beside the best choice. */
const DIAGONAL_PREFERENCE = 0.1;
/** Pivots per pass over the rest of the front. */
const PANEL = 48;

function swap(values: Float64Array | Int32Array, a: number, b: number, count: number, stride: number): void {
  if (a === b) return;
  for (let k = 0, end = count * stride; k < end; k += stride) {
    const kept = values[a + k];
    values[a + k] = values[b + k];
    values[b + k] = kept;
  }
}

function swapRows({ values, rows }: Front, i: number, j: number): void {
  swap(values, i * rows.length, j * rows.length, rows.length, 1);
  swap(rows, i, j, 1, 1);
}

/** Eliminates pivots `first` to `last` from the row at `at`, in the columns before `end`. */
function reduceRow(
  a: Float64Array,
  size: number,
  at: number,
  first: number,
  last: number,
  end: number,
): void {
  for (let k = first; k < last; k++) {
    if (a[at + k] === 0) continue;
    const top = k * size;
    const multiplier = a[at + k] / a[top + k];
    a[at + k] = multiplier;
    for (let j = k + 1; j < end; j++) a[at + j] -= multiplier * a[top + j];
  }
}

/** Subtracts L · U of pivots `first` to `last` from the rows from `row` on, in tiles that stay in registers. */
function updateRest(a: Float64Array, size: number, row: number, first: number, last: number): void {
  let i = row;
  for (; i + 1 < size; i += 2) {
    const one = i * size;
    const two = one + size;
    let j = last;
    for (; j + 3 < size; j += 4) {
      let p0 = 0;
      let p1 = 0;
      let p2 = 0;
      let p3 = 0;
      let q0 = 0;
      let q1 = 0;
      let q2 = 0;
      let q3 = 0;
      for (let k = first, at = first * size + j; k < last; k++, at = (at + size) | 0) {
        const p = a[(one + k) | 0];
        const q = a[(two + k) | 0];
        const u0 = a[at];
        const u1 = a[(at + 1) | 0];
        const u2 = a[(at + 2) | 0];
        const u3 = a[(at + 3) | 0];
        p0 += p * u0;
        p1 += p * u1;
        p2 += p * u2;
        p3 += p * u3;
        q0 += q * u0;
        q1 += q * u1;
        q2 += q * u2;
        q3 += q * u3;
      }
      a[one + j] -= p0;
      a[one + j + 1] -= p1;
      a[one + j + 2] -= p2;
      a[one + j + 3] -= p3;
      a[two + j] -= q0;
      a[two + j + 1] -= q1;
      a[two + j + 2] -= q2;
      a[two + j + 3] -= q3;
    }
    updateRow(a, size, one, first, last, j);
    updateRow(a, size, two, first, last, j);
  }
  if (i < size) updateRow(a, size, i * size, first, last, last);
}

function updateRow(
  a: Float64Array,
  size: number,
  at: number,
  first: number,
  last: number,
  from: number,
): void {
  for (let j = from; j < size; j++) {
    let sum = 0;
    for (let k = first; k < last; k++) sum += a[at + k] * a[k * size + j];
    a[at + j] -= sum;
  }
}

/** The column of a stable pivot in a row, among those from `done` to `summed`, or -1. */
function choosePivot(front: Front, row: number, done: number, summed: number, negligible: number): number {
  const { values, rows, columns } = front;
  const at = row * rows.length;
  let best = done;
  let diagonal = -1;
  for (let j = done; j < summed; j++) {
    if (Math.abs(values[at + j]) > Math.abs(values[at + best])) best = j;
    if (columns[j] === rows[row]) diagonal = j;
  }
  const candidate = Math.abs(values[at + best]);
  let largest = candidate;
  for (let j = summed; j < rows.length; j++)
    if (Math.abs(values[at + j]) > largest) largest = Math.abs(values[at + j]);
  const least = Math.max(PIVOT_THRESHOLD * largest, negligible);
  if (!(candidate >= least)) return -1;
  const keep =
    diagonal >= 0 && Math.abs(values[at + diagonal]) >= Math.max(least, DIAGONAL_PREFERENCE * candidate);
  return keep ? diagonal : best;
}

/**
 * Eliminates as many of the first `summed` rows and columns as have stable pivots, moves them to the start and
 * returns their number. The rest of the front becomes the Schur complement.
 */
export function factorFront(front: Front, summed: number, negligible: number): number {
  const { values, columns } = front;
  const size = columns.length;
  let done = 0;
  // A row that fails is set aside, and tried again if later pivots may have changed it.
  for (let before = -1; done > before && done < summed; ) {
    before = done;
    for (let limit = summed; done < limit; ) {
      const first = done;
      const end = Math.min(first + PANEL, limit);
      for (let row = first; row < end; row++) {
        const column = choosePivot(front, row, done, summed, negligible);
        if (column < 0) continue;
        swapRows(front, row, done);
        swap(values, column, done, size, size);
        swap(columns, column, done, 1, 1);
        done++;
        for (let i = done; i < end; i++) reduceRow(values, size, i * size, done - 1, done, size);
      }
      if (done > first) {
        for (let i = end; i < size; i++) reduceRow(values, size, i * size, first, done, done);
        updateRest(values, size, end, first, done);
      }
      for (let row = end - 1; row >= done; row--) swapRows(front, row, --limit);
    }
  }
  return done;
}
