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
export { type ColoredJacobianOptions, coloredJacobian } from './colored-jacobian.js';
export { type ConjugateGradientOptions, conjugateGradient } from './conjugate-gradient.js';
export { type ContinuationIteration, type ContinuationOptions, continuation } from './continuation.js';
export type { StoppingOptions } from './convergence.js';
export type { NonlinearIteration, NonlinearOptions, NonlinearSolver } from './damped-newton.js';
export {
  type DenseInput,
  type DenseLU,
  denseLU,
  type Eigendecomposition,
  eigendecomposition,
  leastSquares,
  nullVectors,
  type RankOptions,
} from './dense-matrix.js';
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
export { type Jacobian, type NewtonOptions, newton } from './newton.js';
export { type NewtonKrylovOptions, newtonKrylov } from './newton-krylov.js';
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
export {
  type VaryingBandedOptions,
  type VaryingDiagonals,
  type VaryingLineSolver,
  type VaryingTridiagonalOptions,
  varyingBanded,
  varyingTridiagonal,
} from './varying-lines.js';
export type { VectorOutput, VectorSolver } from './vector.js';
