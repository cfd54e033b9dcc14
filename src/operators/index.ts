export { type ClosureName, closures } from './closure-catalogue.js';
export {
  type AccuracyOptions,
  type DerivativeOptions,
  derivative,
  type EndOptions,
  interpolation,
  type OperatorOptions,
} from './derivative.js';
export type { End, Ends } from './ends.js';
export type { BoundaryData, FaceData } from './extended-apply.js';
export type { ApplyOptions, LineOperator } from './line-operator.js';
export type { Stretching } from './operator-map.js';
export type { Closure, ClosureRow, Sampling, Scheme, SchemeInfo, SchemeRow, Stencil } from './scheme.js';
export { type SchemeName, schemes } from './scheme-catalogue.js';
