import { checkShape, sizeOf, stridesOf } from '../../core/arrays.js';
import { checkInteger, checkOptions, invalid } from '../../core/checks.js';
import { LineRunner } from '../../kernels/along.js';
import { forEachEntry, type SparseRows, sparseRows } from '../../kernels/sparse-rows.js';
import { solveMap } from '../../linalg/solve-map.js';
import { checkSparse, repeatedProduct } from '../../linalg/sparse-matrix.js';
import { addScaled, newVectors } from '../../linalg/vector.js';
import type { MultigridLevel } from './cycles.js';

export interface ZebraLevelOptions {
  /** Of the field whose row-major values the matrix acts on. */
  readonly shape: readonly number[];
  /** The dimension that the lines run along, or several in turn. Default: all. */
  readonly dim?: number | readonly number[];
}

type Relaxation = (x: Float64Array, rhs: Float64Array) => void;

/** Solves for all of `lines` at once, with the other unknowns held. Each line is a list of indices. */
function relaxationOf(matrix: SparseRows, lines: readonly number[][]): Relaxation {
  const points = Int32Array.from(lines.flat());
  const { length } = lines[0];
  const rank = new Int32Array(matrix.rowCount).fill(-1);
  // A periodic line is taken from both ends in turn, which keeps the joined system a narrow band.
  const wraps = lines.some((line) =>
    matrix.columns.subarray(matrix.starts[line[0]], matrix.starts[line[0] + 1]).includes(line[length - 1]),
  );
  if (wraps)
    points.set(lines.flatMap((line) => line.map((_, k) => line[k % 2 === 0 ? k / 2 : length - (k + 1) / 2])));
  for (const [k, point] of points.entries()) rank[point] = k;
  const inLine = (k: number, j: number): boolean => Math.floor(rank[j] / length) === Math.floor(k / length);
  const n = points.length;
  const own = sparseRows(n, n, (k, add) =>
    forEachEntry(matrix, points[k], (j, w) => inLine(k, j) && add(rank[j], w)),
  );
  const rest = sparseRows(n, matrix.columnCount, (k, add) =>
    forEachEntry(matrix, points[k], (j, w) => inLine(k, j) || add(j, w)),
  );
  const solver = new LineRunner(solveMap('the matrix of a line', own), {
    backend: 'typescript',
    pool: undefined,
  });
  const [source, solution] = newVectors(2, n);
  const multiplyRest = repeatedProduct(rest);
  return (x, rhs) => {
    multiplyRest(x, source);
    for (let k = 0; k < n; k++) source[k] = rhs[points[k]] - source[k];
    solver.applyToLine(source, solution);
    for (let k = 0; k < n; k++) x[points[k]] = solution[k];
  };
}

/** The lines along `dim`, grouped by the parities of their other indices, so that no two of a group touch. */
function colorsAlong(shape: readonly number[], dim: number): number[][][] {
  const strides = stridesOf(shape);
  const colors: number[][][] = [];
  for (let start = 0; start < sizeOf(shape); start++) {
    if (Math.floor(start / strides[dim]) % shape[dim] !== 0) continue;
    const color = shape.reduce(
      (bits, count, d) => 2 * bits + ((Math.floor(start / strides[d]) % count) % 2),
      0,
    );
    colors[color] ??= [];
    colors[color].push(Array.from({ length: shape[dim] }, (_, k) => start + k * strides[dim]));
  }
  return colors.filter(Boolean);
}

/**
 * A multigrid level from any sparse matrix on a tensor grid, smoothed by zebra line Gauss-Seidel: alternate lines are
 * solved exactly, then those between. The order is reversed after the coarse correction, so a cycle can precondition
 * conjugate gradients. Lines along every dimension cope with any anisotropy in 2D.
 *
 * @example
 * const levels = grids.map((g) => zebraLevel(assemble(g), { shape: g.shape('centers') }));
 */
export function zebraLevel(matrix: SparseRows, options: ZebraLevelOptions): MultigridLevel {
  checkOptions('zebraLevel options', options, ['shape', 'dim']);
  const { shape } = options;
  const size = checkSparse('matrix', matrix).rowCount;
  if (!Array.isArray(shape) || shape.length === 0) throw invalid('shape', 'a list of lengths', shape);
  for (const [d, count] of shape.entries()) checkInteger(`shape[${d}]`, count, 1);
  checkShape('matrix', [size, size], [sizeOf(shape), sizeOf(shape)]);
  const dims = [options.dim ?? [...shape.keys()]]
    .flat()
    .map((dim) => checkInteger('dim', dim, 0, shape.length - 1));
  if (dims.length === 0) throw invalid('dim', 'one or more dimensions', options.dim);
  const pre = dims.flatMap((dim) => colorsAlong(shape, dim).map((lines) => relaxationOf(matrix, lines)));
  const multiply = repeatedProduct(matrix);
  const post = [...pre].reverse();
  return {
    size,
    residual(x: Float64Array, rhs: Float64Array, out: Float64Array): void {
      multiply(x, out);
      addScaled(out, rhs, -1, out);
    },
    smooth(x: Float64Array, rhs: Float64Array, stage: 'pre' | 'post'): void {
      for (const relax of stage === 'pre' ? pre : post) relax(x, rhs);
    },
  };
}
