export { type Axis, type AxisOptions, axis, type Location, type NodeListOptions } from './axis.js';
export * from './blocks/index.js';
export * from './curvilinear/index.js';
export type {
  Field,
  FieldOptions,
  Locations,
  PositionFunction,
} from './field.js';
export { type AxisName, type Grid, grid, type Placement } from './grid.js';
export type { Mapping } from './mapping.js';
export {
  cosineMapping,
  cotangentMapping,
  geometricMapping,
  type MappingOptions,
  type Refinement,
  sinhMapping,
  tanhMapping,
  threeModeMapping,
} from './mappings.js';
export * from './mesh/index.js';
export { field, sample } from './sampling.js';
