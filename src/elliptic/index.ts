export * from './blocks/index.js';
export * from './curvilinear/index.js';
export * from './factorized/index.js';
export * from './multigrid/index.js';
export {
  type BandedPoissonOptions,
  bandedPoisson,
  diagonalizationPoisson,
  poisson,
  stretchedSpectralPoisson,
  transformPoisson,
} from './poisson.js';
export { type Projection, type ProjectionOptions, projection } from './projection.js';
export type {
  PoissonBoundary,
  PoissonOptions,
  PoissonReport,
  PoissonSolveOptions,
  PoissonSolver,
  SideCondition,
  SideValue,
  SideValues,
} from './solver.js';
