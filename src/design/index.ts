export {
  type ClosureDesign,
  type ClosureRowDesign,
  type DesignedClosure,
  type DesignedScheme,
  type DesignOptions,
  designClosure,
  designScheme,
  type SchemeDesign,
} from './design.js';
export type { Resolution } from './resolution.js';
export type { FixedWeights, RowDerivation, RowDesign } from './row.js';
