import { forEachEntry, type SparseRows, sparseRows } from './sparse-rows.js';

/** A sparse matrix as the butterflies of assembly/mirror.ts, which take a third of the time, and other rows. */
export interface MirrorPairs {
  /** Per butterfly, the rows of the real parts of its inputs a and b and its outputs p and q. */
  readonly rows: Int32Array;
  /** Per butterfly, s and the two parts of t. */
  readonly factors: Float64Array;
  readonly rest: SparseRows;
  /** The row of the whole matrix that each one of `rest` is. */
  readonly targets: Int32Array;
}

const ROUND_OFF = 4 * Number.EPSILON;

/** s and t, if rows p, p + 1, q and q + 1 are a butterfly on their four columns. */
function factorsOf({ starts, weights }: SparseRows, p: number, q: number): number[] | undefined {
  const [ar, ai, br] = weights.subarray(starts[p]);
  const [s, tr, ti] = [(ar + br) / 2, (ar - br) / 2, -ai];
  const expected = [
    [s + tr, -ti, s - tr, -ti],
    [ti, s + tr, -ti, tr - s],
    [s - tr, ti, s + tr, ti],
    [ti, tr - s, -ti, s + tr],
  ];
  const fits = [p, p + 1, q, q + 1].every((row, i) =>
    expected[i].every((weight, k) => Math.abs(weights[starts[row] + k] - weight) <= ROUND_OFF * Math.abs(s)),
  );
  return fits ? [s, tr, ti] : undefined;
}

/** Undefined unless most rows are in butterflies. */
export function findMirrorPairs(matrix: SparseRows): MirrorPairs | undefined {
  const { rowCount, starts, columns } = matrix;
  const readers = new Map<number, number[]>();
  for (let row = 0; row < rowCount; row++) {
    const at = starts[row];
    if (starts[row + 1] - at !== 4) continue;
    const [a, b] = [columns[at], columns[at + 2]];
    if (columns[at + 1] !== a + 1 || columns[at + 3] !== b + 1) continue;
    const key = a * matrix.columnCount + b;
    readers.get(key)?.push(row) ?? readers.set(key, [row]);
  }
  const rows: number[] = [];
  const factors: number[] = [];
  const taken = new Uint8Array(rowCount);
  for (const group of readers.values()) {
    const [low, , high] = group;
    if (group.length !== 4 || group[1] !== low + 1 || group[3] !== high + 1) continue;
    const upward = factorsOf(matrix, low, high);
    const found = upward ?? factorsOf(matrix, high, low);
    if (!found) continue;
    rows.push(columns[starts[low]], columns[starts[low] + 2], ...(upward ? [low, high] : [high, low]));
    factors.push(...found);
    for (const row of group) taken[row] = 1;
  }
  if (2 * rows.length <= rowCount) return undefined;
  const targets = Int32Array.from(taken.keys()).filter((row) => !taken[row]);
  const rest = sparseRows(targets.length, matrix.columnCount, (k, add) =>
    forEachEntry(matrix, targets[k], add),
  );
  return { rows: Int32Array.from(rows), factors: Float64Array.from(factors), rest, targets };
}
