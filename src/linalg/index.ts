export {
  type BandedMatrix,
  type BandedOptions,
  banded,
  type LineSolver,
  type TridiagonalOptions,
  tridiagonal,
} from './banded.js';
export {
  type BlockDiagonals,
  type BlockTridiagonalOptions,
  type BlockTridiagonalSolver,
  blockTridiagonal,
} from './block-tridiagonal.js';
export type { VectorOutput, VectorSolver } from './vector.js';
