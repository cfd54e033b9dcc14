export type { SparseRows } from '../kernels/sparse-rows.js';
export {
  type BandedMatrix,
  type BandedOptions,
  banded,
  type LineSolver,
  type TridiagonalOptions,
  tridiagonal,
} from './banded.js';
export { bicgstab } from './bicgstab.js';
export {
  type BlockDiagonals,
  type BlockTridiagonalOptions,
  type BlockTridiagonalSolver,
  blockTridiagonal,
} from './block-tridiagonal.js';
export { type ConjugateGradientOptions, conjugateGradient } from './conjugate-gradient.js';
export type { StoppingOptions } from './convergence.js';
export { type GmresOptions, gmres } from './gmres.js';
export { type IlutOptions, ilutPreconditioner } from './ilut.js';
export type {
  IterationReport,
  IterativeSolveOptions,
  IterativeSolver,
  KrylovOptions,
  MatrixFree,
  NullSpace,
  Preconditioner,
  VectorFunction,
} from './krylov.js';
export {
  eisenstatPreconditioner,
  jacobiPreconditioner,
  type SsorOptions,
  ssorPreconditioner,
} from './preconditioners.js';
export { type SparseLU, type SparseLUOptions, sparseLU } from './sparse-lu.js';
export {
  type SparseMatrix,
  type SparseRowFunction,
  type SparseTriplets,
  sparseMatrix,
} from './sparse-matrix.js';
export type { VectorOutput, VectorSolver } from './vector.js';
