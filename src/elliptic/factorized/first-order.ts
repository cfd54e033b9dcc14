// The first-order problems of Mellado and Ansorge (2012), section 3, as banded systems.
import type { Pencil } from '../../kernels/program.js';
import { type AddEntry, forEachEntry, type SparseRows, sparseRows } from '../../kernels/sparse-rows.js';
import type { MatrixPair } from '../../operators/assemble.js';

/**
 * (fixed + λ · decaying) p = right · f, where f holds the known end value of p in that end's place. The
 * equations and p run from the free end to the known one. In that order the elimination follows the one-sided
 * row and needs no pivoting, although the centered rows have no diagonal at λ = 0.
 */
export interface FirstOrderSystem {
  readonly fixed: SparseRows;
  readonly decaying: SparseRows;
  readonly right: SparseRows;
  /** The node of each unknown, and also the unknown of each node. */
  node(index: number): number;
}

/** The weights of one row of a matrix, by column. */
export function rowOf(matrix: SparseRows, row: number): Float64Array {
  const weights = new Float64Array(matrix.columnCount);
  forEachEntry(matrix, row, (column, weight) => {
    weights[column] = weight;
  });
  return weights;
}

/** δp + λp = f with p known at the start (`end` 0; eq. 11), or δp - λp = f with p known at the end (1; eq. 17). */
export function firstOrderSystem({ left, right }: MatrixPair, end: 0 | 1): FirstOrderSystem {
  const n = left.rowCount;
  const known = end * (n - 1);
  const node = (index: number): number => (end === 0 ? n - 1 - index : index);
  const pivot = rowOf(left, known)[known];
  // Eq. 5: the row of the known end eliminates the derivative there.
  const reduced = (matrix: SparseRows, index: number, add: AddEntry): void => {
    forEachEntry(matrix, node(index), add);
    forEachEntry(left, node(index), (column, coupling) => {
      if (column === known) forEachEntry(matrix, known, (j, weight) => add(j, (-coupling / pivot) * weight));
    });
  };
  const rows = (
    matrix: SparseRows,
    place: (j: number, weight: number, add: AddEntry) => void,
    last?: number,
  ) =>
    sparseRows(n, n, (index, add) => {
      if (index < n - 1) reduced(matrix, index, (j, weight) => place(j, weight, add));
      else if (last !== undefined) add(last, 1);
    });
  return {
    fixed: rows(right, (j, weight, add) => add(node(j), weight), n - 1),
    decaying: rows(left, (j, weight, add) => j !== known && add(node(j), end === 0 ? weight : -weight)),
    right: rows(left, (j, weight, add) => j !== known && add(j, weight), known),
    node,
  };
}

/** The two matrices by diagonals, for a λ that differs from line to line. */
export function pencilOf({ fixed, decaying }: FirstOrderSystem): Pencil {
  const n = fixed.rowCount;
  let reach = 1;
  for (let i = 0; i < n; i++) {
    forEachEntry(fixed, i, (j) => {
      reach = Math.max(reach, Math.abs(j - i));
    });
  }
  const [a, b] = [fixed, decaying].map((matrix) => {
    const band = new Float64Array(n * (2 * reach + 1));
    for (let i = 0; i < n; i++) {
      forEachEntry(matrix, i, (j, weight) => {
        band[2 * reach * i + reach + j] = weight;
      });
    }
    return band;
  });
  return { reach, a, b };
}
