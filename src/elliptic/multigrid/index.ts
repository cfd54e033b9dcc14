export {
  type CycleOptions,
  type MultigridCycle,
  type MultigridLevel,
  type MultigridOptions,
  type MultigridSolver,
  type MultigridTransfer,
  multigrid,
} from './cycles.js';
export {
  type MultigridPoissonOptions,
  type MultigridPoissonSolveOptions,
  multigridPoisson,
} from './multigrid-poisson.js';
export { type GridTransfer, type GridTransferOptions, gridTransfer } from './transfer.js';
export { type ZebraLevelOptions, zebraLevel } from './zebra-level.js';
