export type { CurvilinearRegions, SidePatch } from './boundaries.js';
export type { CurvilinearGrid, DirectionName } from './domain.js';
export { type EllipticGridOptions, ellipticGrid, type LineAttraction } from './elliptic.js';
export {
  curvilinearGrid,
  type MappedGridOptions,
  type NodeArrayGridOptions,
  type TensorSourceOptions,
} from './generate.js';
export { type CurvilinearQuality, curvilinearQuality, type WorstCell } from './quality.js';
export {
  type AnnulusGridOptions,
  annulusGrid,
  type ClosedCurve,
  type OGridOptions,
  oGrid,
  type PolarGridOptions,
  polarGrid,
} from './round.js';
export { type SideShape, type TransfiniteGridOptions, transfiniteGrid } from './transfinite.js';
