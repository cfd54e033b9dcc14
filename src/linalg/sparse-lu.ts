import type { LineInput } from '../core/arrays.js';
import { checkBoolean, checkOptions, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { maxAbs } from '../core/reductions.js';
import type { SparseRows } from '../kernels/sparse-rows.js';
import { type AssemblyTree, assemblyTree } from './assembly-tree.js';
import { factorMultifrontal, type MultifrontalFactors, solveMultifrontal } from './multifrontal.js';
import { checkSparse, sparseProduct } from './sparse-matrix.js';
import {
  addScaled,
  newVectors,
  outputOf,
  toFiniteLine,
  unitScale,
  type VectorOutput,
  type VectorSolver,
} from './vector.js';

export interface SparseLUOptions {
  /**
   * Accepts a singular matrix. A solve then sets one unknown per null vector to 0, and raises `INCOMPATIBLE_DATA`
   * if the system has no solution. Default false.
   */
  readonly allowSingular?: boolean;
}

export interface SparseLU extends VectorSolver {
  /** The number of values in the factors. */
  readonly entries: number;
  /** The dimension of the null space; above 0 only with `allowSingular`. */
  readonly nullity: number;
  /** Factorizes another matrix of this size. The ordering is kept if the pattern is the same. */
  refactor(matrix: SparseRows): void;
}

/** What the library's own solvers may choose as well. */
export interface SparsePlan extends SparseLUOptions {
  /**
   * The group of each unknown, such as its node. Where the unknowns of a node have unlike stencils, eliminating the
   * sparsest first, as minimum degree would, widens all the others.
   */
  readonly groups?: Int32Array;
  /** Default true. A preconditioner gains nothing from refinement. */
  readonly refine?: boolean;
}

interface Factorization {
  /** diag(rowScales) · matrix · diag(columnScales). */
  readonly scaled: SparseRows;
  readonly rowScales: Float64Array;
  readonly columnScales: Float64Array;
  readonly tree: AssemblyTree;
  readonly factors: MultifrontalFactors;
}

const SCALING_SWEEPS = 8;
const MAX_REFINEMENTS = 3;
/** Backward errors: below the first, refinement cannot gain much; above the second, there is no solution. */
const ROUND_OFF = 2e-15;
const INCONSISTENT = 1e-7;

/**
 * Scales rows and columns to unit sums in turn (Sinkhorn and Knopp). Unlike scaling by the largest entries, this
 * tends to one result whatever the units of equations and unknowns.
 */
function equilibrate(matrix: SparseRows): Omit<Factorization, 'tree' | 'factors'> {
  const { rowCount: n, starts, columns, weights } = matrix;
  const [rowScales, columnScales, sums] = newVectors(3, n);
  columnScales.fill(1);
  for (let sweep = 0; sweep < SCALING_SWEEPS; sweep++) {
    sums.fill(0);
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let k = starts[i]; k < starts[i + 1]; k++) sum += Math.abs(weights[k]) * columnScales[columns[k]];
      rowScales[i] = sum > 0 ? 1 / sum : 1;
      for (let k = starts[i]; k < starts[i + 1]; k++) sums[columns[k]] += Math.abs(weights[k]) * rowScales[i];
    }
    for (let j = 0; j < n; j++) columnScales[j] = sums[j] > 0 ? 1 / sums[j] : 1;
  }
  for (const scales of [rowScales, columnScales])
    for (let i = 0; i < n; i++) scales[i] = unitScale(1 / scales[i]);
  const scaled = {
    rowCount: n,
    columnCount: n,
    starts: starts.slice(),
    columns: columns.slice(),
    weights: weights.slice(),
  };
  for (let i = 0; i < n; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++)
      scaled.weights[k] *= rowScales[i] * columnScales[columns[k]];
  }
  return { scaled, rowScales, columnScales };
}

function samePattern(a: SparseRows, b: SparseRows): boolean {
  return a.starts.every((start, i) => start === b.starts[i]) && a.columns.every((j, k) => j === b.columns[k]);
}

function factorize(
  matrix: SparseRows,
  { allowSingular, groups }: SparsePlan,
  earlier?: Factorization,
): Factorization {
  const scaling = equilibrate(matrix);
  const tree = earlier && samePattern(matrix, earlier.scaled) ? earlier.tree : assemblyTree(matrix, groups);
  const factors = factorMultifrontal(scaling.scaled, tree);
  if (factors.nullity > 0 && !allowSingular) {
    const message = `the matrix is singular to round-off: its rank is ${matrix.rowCount - factors.nullity} of ${matrix.rowCount}`;
    throw new PadeflowError('SINGULAR', message);
  }
  return { ...scaling, tree, factors };
}

/**
 * Factorizes a square sparse matrix: scaling, minimum-degree ordering, and multifrontal LU with threshold pivoting,
 * so a zero diagonal is no obstacle. Solves are refined iteratively. For n unknowns on a 2D grid, set-up costs about
 * O(n^1.5) and a solve O(n log n).
 *
 * @example
 * const solver = sparseLU(matrix);
 * const x = solver.solve(rhs);
 */
export function sparseLU(matrix: SparseRows, options: SparseLUOptions = {}): SparseLU {
  checkOptions('sparseLU options', options, ['allowSingular']);
  return plannedLU(matrix, { allowSingular: checkBoolean('allowSingular', options.allowSingular ?? false) });
}

export function plannedLU(matrix: SparseRows, plan: SparsePlan): SparseLU {
  const refinements = plan.refine === false ? 0 : MAX_REFINEMENTS;
  const size = checkSparse('matrix', matrix).rowCount;
  let current = factorize(matrix, plan);
  const [b, x, residual, change, local] = newVectors(5, size);
  return {
    size,
    get entries(): number {
      return current.factors.entries;
    },
    get nullity(): number {
      return current.factors.nullity;
    },
    refactor(next: SparseRows): void {
      if (checkSparse('matrix', next).rowCount !== size)
        throw invalid('matrix.rowCount', String(size), next.rowCount, 'SHAPE_MISMATCH');
      current = factorize(next, plan, current);
    },
    solve(rhs: LineInput, output?: VectorOutput): Float64Array {
      const { scaled, rowScales, columnScales, factors } = current;
      const given = toFiniteLine('rhs', rhs, size);
      const out = outputOf(output, size);
      for (let i = 0; i < size; i++) residual[i] = b[i] = given[i] * rowScales[i];
      x.fill(0);
      let error = Infinity;
      for (
        let pass = 0, before = Infinity;
        pass <= refinements && error > ROUND_OFF && error <= before / 2;
        pass++
      ) {
        solveMultifrontal(factors, residual, change, local);
        addScaled(x, x, 1, change);
        sparseProduct(scaled, x, residual);
        addScaled(residual, b, -1, residual);
        before = error;
        error = maxAbs(residual) / (maxAbs(x) + maxAbs(b));
      }
      if (factors.nullity > 0 && error > INCONSISTENT) {
        const message = `rhs must be in the range of the singular matrix; the relative residual is ${error.toPrecision(2)}`;
        throw new PadeflowError('INCOMPATIBLE_DATA', message, { defect: error });
      }
      for (let i = 0; i < size; i++) out[i] = x[i] * columnScales[i];
      return out;
    },
  };
}
