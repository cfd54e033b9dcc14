import { type LineInput, toLine } from '../core/arrays.js';
import { checkBoolean, checkInteger, checkOptions, invalid } from '../core/checks.js';
import { BlockElimination } from './block-elimination.js';
import { inPlaceSolver, toFiniteLine, type VectorSolver } from './vector.js';

/** Three arrays of n square blocks, one after another and each in row-major order. */
export interface BlockDiagonals {
  /** Block i multiplies the unknowns i - 1 in row i. The first is the corner if cyclic, and is ignored if not. */
  readonly lower: LineInput;
  readonly diagonal: LineInput;
  /** Block i multiplies the unknowns i + 1 in row i. The last is the corner if cyclic, and is ignored if not. */
  readonly upper: LineInput;
}

export interface BlockTridiagonalOptions extends BlockDiagonals {
  readonly blockSize: number;
  readonly cyclic?: boolean;
}

export interface BlockTridiagonalSolver extends VectorSolver {
  /** Factorizes new blocks of the same sizes. Allocates no array if they are `Float64Array`s. */
  refactor(blocks: BlockDiagonals): void;
}

const BLOCK_KEYS = ['lower', 'diagonal', 'upper'];

/**
 * Factorizes a block-tridiagonal or cyclic block-tridiagonal matrix, with pivoting inside the blocks but not
 * between them. For n blocks of size m, set-up costs O(n m³) and a solve O(n m²). In a right side, the m values
 * of a block are adjacent.
 *
 * @example
 * const solver = blockTridiagonal({ blockSize: 2, lower, diagonal, upper }); // 4 n values each
 * solver.solve(rhs); // 2 n values
 */
export function blockTridiagonal(options: BlockTridiagonalOptions): BlockTridiagonalSolver {
  checkOptions('blockTridiagonal options', options, [...BLOCK_KEYS, 'blockSize', 'cyclic']);
  const blockSize = checkInteger('blockSize', options.blockSize, 1);
  const { length } = toLine('diagonal', options.diagonal);
  const count = length / blockSize ** 2;
  if (count < 1 || !Number.isInteger(count))
    throw invalid('diagonal.length', `a positive multiple of blockSize², ${blockSize ** 2}`, length);
  const elimination = new BlockElimination(count, blockSize, checkBoolean('cyclic', options.cyclic ?? false));
  const factor = (blocks: BlockDiagonals): void => {
    const lower = toFiniteLine('lower', blocks.lower, length);
    const diagonal = toFiniteLine('diagonal', blocks.diagonal, length);
    const upper = toFiniteLine('upper', blocks.upper, length);
    elimination.lower.set(lower);
    elimination.diagonal.set(diagonal);
    elimination.upper.set(upper);
    elimination.factor();
  };
  factor(options);
  return {
    ...inPlaceSolver(count * blockSize, (x) => elimination.solve(x)),
    refactor(blocks: BlockDiagonals): void {
      checkOptions('blocks', blocks, BLOCK_KEYS);
      factor(blocks);
    },
  };
}
