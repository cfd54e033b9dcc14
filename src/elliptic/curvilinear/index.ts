export type { CurvilinearBoundary, CurvilinearBoundaryValues } from './boundary.js';
export {
  type CurvilinearPoissonOptions,
  type CurvilinearPoissonSolver,
  type CurvilinearSolveOptions,
  curvilinearPoisson,
} from './poisson.js';
