import { sizeOf, toLine, withEntry, wrap } from '../../core/arrays.js';
import { checkOptions, invalid } from '../../core/checks.js';
import type { Axis, Location } from '../../grid/axis.js';
import { AXIS_NAMES, checkGrid, type Grid, locationsOf, type Placement } from '../../grid/grid.js';
import { programOf } from '../../kernels/builder.js';
import {
  EXECUTION_KEYS,
  type Execution,
  type ExecutionOptions,
  resolveExecution,
  runSweeps,
} from '../../kernels/execution.js';
import { rowsMap } from '../../kernels/line-map.js';
import type { Program } from '../../kernels/program.js';
import { forEachEntry, type SparseRows, sparseRows, transposeRows } from '../../kernels/sparse-rows.js';
import type { VectorFunction } from '../../linalg/krylov.js';
import { outputOf } from '../../linalg/vector.js';
import { resolveSides, type SidePair } from '../sides.js';
import type { PoissonBoundary } from '../solver.js';
import type { MultigridTransfer } from './cycles.js';

export interface GridTransferOptions extends ExecutionOptions {
  /** Where the unknowns sit: one location, or one per axis. Default `'nodes'`. */
  readonly at?: Placement;
  /** The kind of condition on each side; values are ignored. Default `'neumann'`. */
  readonly boundary?: PoissonBoundary;
}

/** Transfers of flat row-major fields. */
export type GridTransfer = Required<Omit<MultigridTransfer, 'prolongSolution'>>;

/** The width that each point of an axis stands for. */
export type PointWidths = (line: Axis, at: Location, sides: SidePair) => Float64Array;

/** A node on an end stands for half a cell. */
export function pointWidths(line: Axis, at: Location): Float64Array {
  const { nodes, centers, from, to, periodic, cells } = line;
  if (at === 'centers') return centers.map((_, i) => (nodes[i + 1] ?? to) - nodes[i]);
  return nodes.map(
    (_, i) => (centers[i] ?? to) - (centers[i - 1] ?? (periodic ? centers[cells - 1] - (to - from) : from)),
  );
}

/** Linear interpolation. Between a wall and the first center, the slope follows from the homogeneous condition. */
function interpolation(source: Axis, target: Axis, at: Location, sides: SidePair): SparseRows {
  const points = source[at];
  const n = points.length;
  const position = (j: number): number => points[(j + n) % n] + Math.floor(j / n) * (source.to - source.from);
  let left = -1;
  return sparseRows(target[at].length, n, (i, add) => {
    const x = target[at][i];
    while (left < n - 1 && points[left + 1] <= x) left++;
    if (sides && (left < 0 || left === n - 1)) {
      const [{ alpha, beta }, wall, j] = left < 0 ? [sides[0], source.from, 0] : [sides[1], source.to, n - 1];
      add(
        j,
        x === points[j]
          ? 1
          : (beta + alpha * Math.abs(x - wall)) / (beta + alpha * Math.abs(points[j] - wall)),
      );
      return;
    }
    const exact = (x - position(left)) / (position(left + 1) - position(left));
    // Nested grids then get the same weights in every row, which the kernels make use of.
    const simple = Math.round(4 * exact) / 4;
    const fraction = Math.abs(exact - simple) < 1e-9 ? simple : exact;
    add((left + n) % n, 1 - fraction);
    add((left + 1) % n, fraction);
  });
}

/** Applies one matrix along each dimension of a flat field. */
export function tensorProduct(matrices: readonly SparseRows[], execution: Execution): VectorFunction {
  const shapes = [matrices.map((matrix) => matrix.columnCount)];
  for (const [dim, matrix] of matrices.entries()) shapes.push(withEntry(shapes[dim], dim, matrix.rowCount));
  let stages: { programs: Program[]; between: Float64Array[] } | undefined;
  return (input, out) => {
    stages ??= {
      programs: matrices.map((matrix) => programOf(rowsMap(matrix))),
      between: shapes.slice(1, -1).map((shape) => new Float64Array(sizeOf(shape))),
    };
    const ends = [
      toLine('input', input, sizeOf(shapes[0])),
      outputOf({ out }, sizeOf(shapes[matrices.length])),
    ];
    const views = [ends[0], ...stages.between, ends[1]].map((data, k) => wrap(data, shapes[k]));
    runSweeps(
      stages.programs.map((program, dim) => ({ program, dim, fields: views.slice(dim, dim + 2) })),
      execution,
    );
  };
}

/** Restriction is the adjoint of prolongation in the inner products that `widthsOf` gives. */
export function transferBetween(
  fine: Grid,
  coarse: Grid,
  at: readonly Location[],
  sides: readonly SidePair[],
  execution: Execution,
  widthsOf: PointWidths = pointWidths,
): GridTransfer {
  const prolongations = at.map((location, d) =>
    interpolation(coarse.axes[d], fine.axes[d], location, sides[d]),
  );
  const restrictions = prolongations.map((prolongation, d) => {
    const [small, large] = [fine, coarse].map(({ axes }) => widthsOf(axes[d], at[d], sides[d]));
    const adjoint = transposeRows(prolongation);
    const isFixed = (i: number, count: number): boolean =>
      at[d] === 'nodes' && (i === 0 || i === count - 1) && sides[d]?.[i === 0 ? 0 : 1].beta === 0;
    return sparseRows(large.length, small.length, (j, add) => {
      // The equation of a Dirichlet node is its condition, which must not mix with the others.
      if (isFixed(j, large.length)) add(j === 0 ? 0 : small.length - 1, 1);
      else forEachEntry(adjoint, j, (i, weight) => add(i, (weight * small[i]) / large[j]));
    });
  });
  const samplings = at.map((location, d) => interpolation(fine.axes[d], coarse.axes[d], location, sides[d]));
  return {
    restrict: tensorProduct(restrictions, execution),
    prolong: tensorProduct(prolongations, execution),
    restrictSolution: tensorProduct(samplings, execution),
  };
}

/**
 * Multigrid transfers between two grids of one box: multilinear prolongation, and as restriction its adjoint, weighted
 * by volume. For halved uniform axes that is full weighting at nodes and (1, 3, 3, 1) / 8 at centers. The grids may be
 * stretched, need not be nested, and may share axes.
 *
 * @example
 * const { restrict, prolong } = gridTransfer(fine, coarse, { at: 'centers', boundary: 'dirichlet' });
 * restrict(fineResidual, coarseRhs);
 */
export function gridTransfer(fine: Grid, coarse: Grid, options: GridTransferOptions = {}): GridTransfer {
  checkGrid('fine', fine);
  checkGrid('coarse', coarse);
  checkOptions('gridTransfer options', options, ['at', 'boundary', ...EXECUTION_KEYS]);
  const count = fine.axes.length;
  if (coarse.axes.length !== count)
    throw invalid('the number of axes of coarse', String(count), coarse.axes.length);
  for (const [d, { from, to, periodic, cells }] of fine.axes.entries()) {
    const other = coarse.axes[d];
    const alike = Math.abs(other.from - from) + Math.abs(other.to - to) <= 1e-12 * (to - from);
    if (alike && other.periodic === periodic && other.cells <= cells) continue;
    const expected = `${periodic ? 'periodic' : 'bounded'}, over the finite interval of fine, with at most ${cells} cells`;
    throw invalid(`axis ${AXIS_NAMES[d]} of coarse`, expected, [other.from, other.to, other.cells]);
  }
  const sides = resolveSides(fine, options.boundary ?? 'neumann');
  return transferBetween(
    fine,
    coarse,
    locationsOf(options.at ?? 'nodes', count),
    sides,
    resolveExecution(options),
  );
}
