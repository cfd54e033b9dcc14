import { identityRows, multiplyRows, type SparseRows, scaleRows, sparseRows } from './sparse-rows.js';

/** LU factors of a tridiagonal matrix, which may be cyclic. */
export interface TridiagonalFactors {
  /** y[i] -= lower[i] · y[i - 1] */
  readonly lower: Float64Array;
  /** x[i] = backward[2i] · y[i] - backward[2i + 1] · x[i + 1] */
  readonly backward: Float64Array;
  /** Fill-in from the corners: y[last] -= Σ row[i] · y[i], and x[i] gains the term -column[i] · y[last]. */
  readonly border?: { readonly row: Float64Array; readonly column: Float64Array };
}

interface Sized {
  readonly inputs: number;
  readonly outputs: number;
}

/** A linear map from one line to another, as data. Operators, banded solves and transforms are all line maps. */
export type LineMap = Sized &
  (
    | { readonly kind: 'rows'; readonly matrix: SparseRows }
    /** A tridiagonal solve, fused with the product that gives its right side. */
    | { readonly kind: 'tridiagonal'; readonly matrix: SparseRows; readonly factors: TridiagonalFactors }
    /** A product, and then row operations in place: operation k replaces entry `targets[k]`. */
    | {
        readonly kind: 'elimination';
        readonly matrix: SparseRows;
        readonly operations: SparseRows;
        readonly targets: Int32Array;
      }
    /** A row-major matrix. */
    | { readonly kind: 'dense'; readonly entries: Float64Array }
    /** The DFT of interleaved complex points, whose number is a product of 2, 3 and 5, and above 1. */
    | { readonly kind: 'fourier' }
    /** The parts, first to last. */
    | { readonly kind: 'chain'; readonly parts: readonly LineMap[] }
    | { readonly kind: 'sum'; readonly parts: readonly LineMap[] }
  );

export function rowsMap(matrix: SparseRows): LineMap {
  return { kind: 'rows', inputs: matrix.columnCount, outputs: matrix.rowCount, matrix };
}

export function denseMap(entries: Float64Array, outputs: number): LineMap {
  return { kind: 'dense', inputs: entries.length / outputs, outputs, entries };
}

/** Applies the maps first to last. Neighbouring sparse maps become one pass where that costs no more. */
export function chainMaps(...maps: readonly LineMap[]): LineMap {
  const parts: LineMap[] = [];
  for (const map of maps.flatMap((each) => (each.kind === 'chain' ? each.parts : [each]))) {
    const previous = parts.at(-1);
    if (previous?.kind === 'rows' && map.kind === 'rows') {
      const merged = multiplyRows(map.matrix, previous.matrix);
      if (merged.weights.length <= map.matrix.weights.length + previous.matrix.weights.length) {
        parts[parts.length - 1] = rowsMap(merged);
        continue;
      }
    }
    parts.push(map);
  }
  if (parts.length === 1) return parts[0];
  return { kind: 'chain', inputs: parts[0].inputs, outputs: parts[parts.length - 1].outputs, parts };
}

export function sumMaps(...maps: readonly LineMap[]): LineMap {
  const parts = maps.flatMap((each) => (each.kind === 'sum' ? each.parts : [each]));
  return parts.length === 1
    ? parts[0]
    : { kind: 'sum', inputs: parts[0].inputs, outputs: parts[0].outputs, parts };
}

/** factor · map, folded into existing weights where there are any. */
export function scaleMap(map: LineMap, factor: number): LineMap {
  if (factor === 1) return map;
  switch (map.kind) {
    case 'dense':
      return { ...map, entries: map.entries.map((entry) => entry * factor) };
    case 'fourier':
      return chainMaps(map, rowsMap(scaleRows(identityRows(map.outputs), factor)));
    case 'sum':
      return { ...map, parts: map.parts.map((part) => scaleMap(part, factor)) };
    case 'chain': {
      const scaled = Math.max(
        0,
        map.parts.findIndex((part) => part.kind !== 'fourier'),
      );
      return { ...map, parts: map.parts.map((part, k) => (k === scaled ? scaleMap(part, factor) : part)) };
    }
    default:
      return { ...map, matrix: scaleRows(map.matrix, factor) };
  }
}

/** Output i is input `source(i)`, or 0 where that is not an index of the input. */
export function selectionMap(outputs: number, inputs: number, source: (output: number) => number): LineMap {
  return rowsMap(
    sparseRows(outputs, inputs, (row, add) => {
      const column = source(row);
      if (column >= 0 && column < inputs) add(column, 1);
    }),
  );
}
