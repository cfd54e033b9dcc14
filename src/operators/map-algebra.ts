// Sums and products of operators' maps, which carry their transposes and boundary data along.

import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_DENSE_SIZE } from '../core/limits.js';
import { maxAbs } from '../core/reductions.js';
import { LineRunner } from '../kernels/along.js';
import { chainMaps, denseMap, type LineMap, rowsMap, scaleMap, sumMaps } from '../kernels/line-map.js';
import {
  diagonalRows,
  forEachEntry,
  identityRows,
  multiplyRows,
  type SparseRows,
  scaleRows,
  sparseRows,
  transposeRows,
} from '../kernels/sparse-rows.js';
import { solveMap } from '../linalg/solve-map.js';
import type { MatrixPair } from './assemble.js';
import type { Scheme } from './scheme.js';

/** What one end takes per call: a value (degree 0) or a slope, and the result that a datum of 1 adds. */
export interface BoundaryInput {
  readonly degree: 0 | 1;
  readonly response: Float64Array;
}

/** An operator's map, and its matrices if it is a single compact relation. */
export interface OperatorMap {
  readonly map: LineMap;
  readonly pair?: MatrixPair;
  /** Builds the transpose, where it does not follow from `pair`. */
  readonly transposed?: () => LineMap;
  /** The interior scheme, if there is just one. */
  readonly scheme?: Scheme;
  /** Whether the error is smooth up to the ends, so that differentiating the result costs no order. */
  readonly seamless?: boolean;
  /** For the start and the end. */
  readonly boundary?: readonly (BoundaryInput | undefined)[];
}

/** The least ratio of two factors that may go into one left side. */
const MIN_FOLDED_RATIO = 1e-8;

const setUpRunner = (map: LineMap): LineRunner =>
  new LineRunner(map, { backend: 'typescript', pool: undefined });

export function responseOf(map: LineMap, line: Float64Array): Float64Array {
  return setUpRunner(map).applyToLine(line, new Float64Array(map.outputs));
}

/** The matrix of a map, column after column. */
export function columnsOf(map: LineMap): Float64Array {
  const { inputs, outputs } = map;
  checkLimit('the size of a dense matrix', Math.max(inputs, outputs), MAX_DENSE_SIZE);
  const runner = setUpRunner(map);
  const entries = new Float64Array(inputs * outputs);
  const unit = new Float64Array(inputs);
  for (let j = 0; j < inputs; j++) {
    unit[j] = 1;
    runner.applyToLine(unit, entries.subarray(j * outputs, (j + 1) * outputs));
    unit[j] = 0;
  }
  return entries;
}

export function transposeOf({ map, pair, transposed }: OperatorMap): LineMap {
  if (transposed) return transposed();
  if (map.kind === 'rows') return rowsMap(transposeRows(map.matrix));
  if (!pair) return denseMap(columnsOf(map), map.inputs);
  return chainMaps(solveMap('the left side', transposeRows(pair.left)), rowsMap(transposeRows(pair.right)));
}

export function diagonalMap(factors: Float64Array): OperatorMap {
  return { map: rowsMap(diagonalRows(factors)), seamless: true };
}

const explicitRows = ({ map }: OperatorMap): SparseRows | undefined =>
  map.kind === 'rows' ? map.matrix : undefined;

/** The matrices of a map that is one compact relation, or explicit. */
export function matricesOf(part: OperatorMap): MatrixPair | undefined {
  const right = explicitRows(part);
  return right ? { left: identityRows(right.rowCount), right } : part.pair;
}

/** factors · part. The factors go into the columns of the left side, where they cost nothing, if that keeps it well scaled. */
export function weighted(part: OperatorMap, factors: Float64Array): OperatorMap {
  const product = chained(part, diagonalMap(factors));
  if (!part.pair || explicitRows(part) || factors.includes(0)) return product;
  const left = multiplyRows(part.pair.left, diagonalRows(factors.map((factor) => 1 / factor)));
  const { right } = part.pair;
  const floor = MIN_FOLDED_RATIO * maxAbs(factors);
  const folded = factors.every((factor) => Math.abs(factor) > floor)
    ? solveMap('the left side', left, right)
    : undefined;
  // A solve that now needs pivoting would cost more than the product.
  return { ...product, map: folded?.kind === part.map.kind ? folded : product.map, pair: { left, right } };
}

function mapResponses(
  { boundary }: OperatorMap,
  change: (response: Float64Array) => Float64Array,
): OperatorMap['boundary'] {
  return boundary?.map((input) => input && { degree: input.degree, response: change(input.response) });
}

export function scaled(part: OperatorMap, factor: number): OperatorMap {
  const { map, pair } = part;
  return {
    map: scaleMap(map, factor),
    seamless: part.seamless,
    pair: pair && { left: pair.left, right: scaleRows(pair.right, factor) },
    transposed: () => scaleMap(transposeOf(part), factor),
    boundary: mapResponses(part, (response) => response.map((value) => value * factor)),
  };
}

/** `first`, and then `second`. */
export function chained(first: OperatorMap, second: OperatorMap): OperatorMap {
  const carried = mapResponses(first, (response) => responseOf(second.map, response));
  const boundary = [0, 1].map((side) => {
    if (carried?.[side] && second.boundary?.[side]) {
      throw new PadeflowError(
        'UNSUPPORTED',
        'both operators take boundary data at one end; apply them one after the other',
      );
    }
    return carried?.[side] ?? second.boundary?.[side];
  });
  const [before, after] = [explicitRows(first), matricesOf(second)];
  return {
    map: chainMaps(first.map, second.map),
    pair: before && after && { left: after.left, right: multiplyRows(after.right, before) },
    seamless: first.seamless && second.seamless,
    transposed: () => chainMaps(transposeOf(second), transposeOf(first)),
    boundary,
  };
}

/** L⁻¹ R + E = L⁻¹ (R + L E), so explicit terms join a compact one. Two compact terms do not. */
function summedPair(parts: readonly OperatorMap[]): MatrixPair | undefined {
  const compact = parts.filter((part) => !explicitRows(part));
  const left = compact.length > 1 ? undefined : matricesOf(compact[0] ?? parts[0])?.left;
  if (!left) return undefined;
  const terms = parts.map((part) => {
    const rows = explicitRows(part);
    return rows ? multiplyRows(left, rows) : (part.pair as MatrixPair).right;
  });
  const right = sparseRows(left.rowCount, terms[0].columnCount, (i, add) => {
    for (const term of terms) forEachEntry(term, i, add);
  });
  return { left, right };
}

export function summed(parts: readonly OperatorMap[]): OperatorMap {
  const boundary = [0, 1].map((side) => {
    const inputs = parts.flatMap((part) => part.boundary?.[side] ?? []);
    if (inputs.length === 0) return undefined;
    const { degree, response } = inputs[0];
    if (inputs.some((input) => input.degree !== degree)) {
      throw new PadeflowError(
        'UNSUPPORTED',
        'one operator takes a value and another a slope at the same end',
      );
    }
    return {
      degree,
      response: response.map((_, i) => inputs.reduce((sum, input) => sum + input.response[i], 0)),
    };
  });
  const pair = summedPair(parts);
  return {
    map: pair && parts.every(explicitRows) ? rowsMap(pair.right) : sumMaps(...parts.map((part) => part.map)),
    pair,
    seamless: parts.every((part) => part.seamless),
    transposed: () => sumMaps(...parts.map(transposeOf)),
    boundary,
  };
}
