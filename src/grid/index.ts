export { type Axis, type AxisOptions, axis, type Location, type NodeListOptions } from './axis.js';
export {
  type Field,
  type FieldOptions,
  field,
  type Locations,
  type PositionFunction,
  sample,
} from './field.js';
export { type AxisName, type Grid, grid, type Placement } from './grid.js';
export type { Mapping } from './mapping.js';
