import { type LineInput, toLine } from '../core/arrays.js';
import { checkAllFinite, checkBoolean, checkInteger, checkOptions, invalid } from '../core/checks.js';
import { checkLimit, MAX_LINE_LENGTH } from '../core/limits.js';
import { type AlongLines, alongLines } from '../kernels/along.js';
import { EXECUTION_KEYS, type ExecutionOptions, resolveExecution } from '../kernels/execution.js';
import { sparseRows } from '../kernels/sparse-rows.js';
import { solveMap } from './solve-map.js';

/** A factorized matrix. */
export interface LineSolver {
  readonly size: number;
  /** Solves for one right side, or for every line of an array along `dim`. */
  readonly solve: AlongLines;
}

export interface TridiagonalOptions extends ExecutionOptions {
  /** Entry i multiplies unknown i - 1 in row i. `lower[0]` is the corner if cyclic, and is ignored if not. */
  readonly lower: LineInput;
  readonly diagonal: LineInput;
  /** Entry i multiplies unknown i + 1 in row i. The last is the corner if cyclic, and is ignored if not. */
  readonly upper: LineInput;
  readonly cyclic?: boolean;
}

/** A square matrix by diagonals: entry i of `diagonals[k]` multiplies unknown i + `offsets[k]` in row i. */
export interface BandedMatrix {
  readonly offsets: readonly number[];
  /** Arrays of one length. Entries that fall outside the matrix wrap around if cyclic, and are ignored if not. */
  readonly diagonals: readonly LineInput[];
  readonly cyclic?: boolean;
}

export interface BandedOptions extends BandedMatrix, ExecutionOptions {}

/** Checks that there is one diagonal for each of some distinct offsets. */
export function checkDiagonals(offsets: readonly number[], diagonals: readonly unknown[]): void {
  if (!Array.isArray(offsets) || offsets.length === 0 || new Set(offsets).size !== offsets.length) {
    throw invalid('offsets', 'a list of distinct integers', offsets);
  }
  for (const [k, offset] of offsets.entries())
    checkInteger(`offsets[${k}]`, offset, -MAX_LINE_LENGTH, MAX_LINE_LENGTH);
  if (!Array.isArray(diagonals) || diagonals.length !== offsets.length) {
    throw invalid('diagonals', `a list of ${offsets.length} arrays, one per offset`, diagonals);
  }
}

function solverOf(options: BandedOptions, names: readonly string[]): LineSolver {
  const { offsets, diagonals } = options;
  const cyclic = checkBoolean('cyclic', options.cyclic ?? false);
  const execution = resolveExecution(options);
  const main = Math.max(offsets.indexOf(0), 0);
  const size = toLine(names[main], diagonals[main]).length;
  if (size === 0) throw invalid(names[main], 'an array of 1 or more numbers', diagonals[main]);
  checkLimit('the size of a banded system', size, MAX_LINE_LENGTH);
  const lines = diagonals.map((diagonal, k) => toLine(names[k], diagonal, size));
  for (const [k, line] of lines.entries()) checkAllFinite(names[k], line);
  const matrix = sparseRows(size, size, (i, add) => {
    for (let k = 0; k < offsets.length; k++) {
      const j = i + offsets[k];
      if (cyclic || (j >= 0 && j < size)) add(((j % size) + size) % size, lines[k][i]);
    }
  });
  return { size, solve: alongLines(solveMap('the matrix', matrix), execution, 'rhs') };
}

/**
 * Factorizes a tridiagonal or cyclic tridiagonal matrix, with pivoting if it needs that. Set-up and each solve
 * cost O(n) per line.
 *
 * @example
 * const solver = tridiagonal({ lower: [0, 1, 1], diagonal: [4, 4, 4], upper: [1, 1, 0] });
 * solver.solve([5, 6, 5]); // [1, 1, 1]
 */
export function tridiagonal(options: TridiagonalOptions): LineSolver {
  checkOptions('tridiagonal options', options, ['lower', 'diagonal', 'upper', 'cyclic', ...EXECUTION_KEYS]);
  const { lower, diagonal, upper, ...rest } = options;
  return solverOf({ offsets: [-1, 0, 1], diagonals: [lower, diagonal, upper], ...rest }, [
    'lower',
    'diagonal',
    'upper',
  ]);
}

/**
 * Factorizes a banded or cyclic banded matrix by LU with pivoting. With w diagonals, set-up costs O(n w²) and a
 * solve O(n w) per line.
 *
 * @example
 * // A cyclic pentadiagonal matrix.
 * const diagonals = [1, 10, 30, 10, 1].map((value) => new Float64Array(32).fill(value));
 * banded({ offsets: [-2, -1, 0, 1, 2], diagonals, cyclic: true }).solve(rhs);
 */
export function banded(options: BandedOptions): LineSolver {
  checkOptions('banded options', options, ['offsets', 'diagonals', 'cyclic', ...EXECUTION_KEYS]);
  const { offsets, diagonals } = options;
  checkDiagonals(offsets, diagonals);
  return solverOf(
    options,
    offsets.map((_, k) => `diagonals[${k}]`),
  );
}
