export type { BlockBoundary, BlockBoundaryValues } from './boundary.js';
export {
  type InfluenceMatrixPoissonOptions,
  type InfluenceMatrixPoissonSolver,
  type InfluenceMatrixReport,
  type InfluenceMatrixSolveOptions,
  influenceMatrixPoisson,
} from './poisson.js';
export {
  type BlockVelocity,
  type InfluenceMatrixProjection,
  type InfluenceMatrixProjectionOptions,
  influenceMatrixProjection,
} from './projection.js';
