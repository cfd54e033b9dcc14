// Line solves whose matrices differ from line to line, as in ADI sweeps with convection.
import {
  type ArrayInput,
  copyInto,
  type DoubleArray,
  sizeOf,
  toOutput,
  toView,
  zeros,
} from '../core/arrays.js';
import { checkAllFinite, checkBoolean, checkInteger, checkOptions, invalid } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import { checkLimit, MAX_FIELD_SIZE } from '../core/limits.js';
import { checkDiagonals } from './banded.js';
import { PivotedBands } from './pivoted-band.js';
import { TridiagonalLines } from './tridiagonal-lines.js';

/** Arrays shaped like the right side. The entries at a point make the row of that point. */
export interface VaryingDiagonals {
  /** Multiplies the point before. At the first point it is the corner if cyclic, and is ignored if not. */
  readonly lower: ArrayInput;
  readonly diagonal: ArrayInput;
  /** Multiplies the point after. At the last point it is the corner if cyclic, and is ignored if not. */
  readonly upper: ArrayInput;
}

export interface VaryingTridiagonalOptions extends VaryingDiagonals {
  /** The dimension that the lines run along. */
  readonly dim: number;
  readonly cyclic?: boolean;
}

export interface VaryingBandedOptions {
  readonly offsets: readonly number[];
  /** Arrays shaped like the right side: `diagonals[k]` multiplies the point `offsets[k]` further along, if any. */
  readonly diagonals: readonly ArrayInput[];
  /** The dimension that the lines run along. */
  readonly dim: number;
}

/** One factorized matrix per line of an array. */
export interface VaryingLineSolver<Matrices> {
  readonly shape: readonly number[];
  /** `out` may be `rhs` itself. */
  solve(rhs: ArrayInput, options?: { readonly out?: Float64Array | DoubleArray }): DoubleArray;
  /** Factorizes new matrices of the same shape, in the same storage. After `SINGULAR`, `solve` raises it too. */
  refactor(matrices: Matrices): void;
}

interface Elimination {
  /** Takes one diagonal, in row-major order. */
  load(k: number, values: Float64Array): void;
  factor(): boolean;
  solve(x: Float64Array): void;
}

function shapeOf(name: string, diagonal: ArrayInput, dim: number): number[] {
  const { shape } = toView(name, diagonal);
  if (sizeOf(shape) === 0) throw invalid(`the shape of ${name}`, '1 or more along every dimension', shape);
  checkInteger('dim', dim, 0, shape.length - 1);
  return [...shape];
}

function varyingSolver<Matrices>(
  shape: readonly number[],
  elimination: Elimination,
  failure: string,
  named: (matrices: Matrices) => [name: string, diagonal: ArrayInput][],
  first: Matrices,
): VaryingLineSolver<Matrices> {
  const scratch = zeros(shape);
  let regular = false;
  const checkSound = (): void => {
    if (!regular) throw new PadeflowError('SINGULAR', `the matrix of a line ${failure}`);
  };
  const refactor = (matrices: Matrices): void => {
    const views = named(matrices).map(([name, diagonal]) => {
      const view = toView(name, diagonal, shape);
      copyInto(scratch, view);
      checkAllFinite(name, scratch.data);
      return view;
    });
    for (const [k, view] of views.entries()) {
      copyInto(scratch, view);
      elimination.load(k, scratch.data);
    }
    regular = elimination.factor();
    checkSound();
  };
  refactor(first);
  return {
    shape: Object.freeze(shape),
    refactor,
    solve(rhs, options = {}) {
      checkOptions('options', options, ['out']);
      const out = options.out === undefined ? zeros(shape) : toOutput('out', options.out, shape);
      checkSound();
      copyInto(scratch, toView('rhs', rhs, shape));
      elimination.solve(scratch.data);
      copyInto(out, scratch);
      return out;
    },
  };
}

const DIAGONAL_KEYS = ['lower', 'diagonal', 'upper'] as const;

/**
 * Factorizes one tridiagonal or cyclic tridiagonal matrix per line of an array, without pivoting, in O(1) per
 * point. Where all lines share a matrix, `tridiagonal` is faster.
 *
 * @example
 * const sweep = varyingTridiagonal({ lower, diagonal, upper, dim: 1 }); // three arrays shaped like f
 * sweep.solve(f, { out: f });
 */
export function varyingTridiagonal(options: VaryingTridiagonalOptions): VaryingLineSolver<VaryingDiagonals> {
  checkOptions('varyingTridiagonal options', options, [...DIAGONAL_KEYS, 'dim', 'cyclic']);
  const { dim, cyclic = false, ...first } = options;
  const shape = shapeOf('diagonal', first.diagonal, dim);
  if (checkBoolean('cyclic', cyclic)) checkInteger('the length of a cyclic line', shape[dim], 2);
  checkLimit('the number of values in an array', sizeOf(shape), MAX_FIELD_SIZE);
  const lines = new TridiagonalLines(shape, dim, cyclic);
  return varyingSolver<VaryingDiagonals>(
    shape,
    {
      load: (k, values) => lines[DIAGONAL_KEYS[k]].set(values),
      factor: () => lines.factor(),
      solve: (x) => lines.solve(x),
    },
    'is singular, or needs the pivoting of varyingBanded()',
    (matrices) => {
      checkOptions('matrices', matrices, DIAGONAL_KEYS);
      return DIAGONAL_KEYS.map((key) => [key, matrices[key]]);
    },
    first,
  );
}

function bandElimination(shape: readonly number[], dim: number, offsets: readonly number[]): Elimination {
  const [size, length, along] = [sizeOf(shape), shape[dim], sizeOf(shape.slice(dim + 1))];
  const [below, above] = [-1, 1].map((sign) =>
    offsets.reduce((most, offset) => Math.max(most, Math.min(sign * offset, length - 1)), 0),
  );
  checkLimit('the number of entries in the factors', size * (2 * below + above + 1), MAX_FIELD_SIZE);
  const count = size / length;
  const bands = new PivotedBands(length, below, above, count);
  const { entries, width } = bands;
  const [scales, line] = [new Float64Array(size), new Float64Array(length)];
  const startOf = (m: number): number => (m - (m % along)) * length + (m % along);
  return {
    load(k, values) {
      if (k === 0) entries.fill(0);
      const offset = offsets[k];
      for (let m = 0; m < count; m++) {
        const start = startOf(m);
        for (let i = Math.max(0, -offset); i < Math.min(length, length - offset); i++)
          entries[bands.diagonalOf(m * length + i) + offset] = values[start + i * along];
      }
    },
    factor() {
      for (let row = 0; row < size; row++) {
        let largest = 0;
        for (let j = row * width; j < (row + 1) * width; j++)
          largest = Math.max(largest, Math.abs(entries[j]));
        for (let j = row * width; j < (row + 1) * width; j++) entries[j] /= largest;
        scales[row] = largest;
      }
      for (let m = 0; m < count; m++) if (!(bands.factor(m) > 2 * length * Number.EPSILON)) return false;
      return true;
    },
    solve(x) {
      for (let m = 0; m < count; m++) {
        const start = startOf(m);
        for (let i = 0; i < length; i++) line[i] = x[start + i * along] / scales[m * length + i];
        bands.solve(line, m);
        for (let i = 0; i < length; i++) x[start + i * along] = line[i];
      }
    },
  };
}

/**
 * Factorizes one banded matrix per line of an array, with pivoting. With w diagonals, set-up costs O(w²) per point
 * and a solve O(w). Where all lines share a matrix, `banded` is faster.
 *
 * @example
 * varyingBanded({ offsets: [-2, -1, 0, 1, 2], diagonals, dim: 0 }).solve(f); // five arrays shaped like f
 */
export function varyingBanded(
  options: VaryingBandedOptions,
): VaryingLineSolver<Pick<VaryingBandedOptions, 'diagonals'>> {
  checkOptions('varyingBanded options', options, ['offsets', 'diagonals', 'dim']);
  const { diagonals, dim } = options;
  checkDiagonals(options.offsets, diagonals);
  const offsets = [...options.offsets];
  const shape = shapeOf('diagonals[0]', diagonals[0], dim);
  return varyingSolver(
    shape,
    bandElimination(shape, dim, offsets),
    'is singular to working precision',
    (matrices) => {
      checkOptions('matrices', matrices, ['diagonals']);
      checkDiagonals(offsets, matrices.diagonals);
      return matrices.diagonals.map((diagonal, k) => [`diagonals[${k}]`, diagonal]);
    },
    { diagonals },
  );
}
