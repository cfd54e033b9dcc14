export * from './blocks/index.js';
export * from './factorized/index.js';
export * from './multigrid/index.js';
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
