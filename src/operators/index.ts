export { type DerivativeOptions, derivative, interpolation, type OperatorOptions } from './derivative.js';
export type { End, Ends } from './ends.js';
export type { ApplyOptions, LineOperator } from './line-operator.js';
export type { Stretching } from './operator-map.js';
export type { Closure, ClosureRow, Sampling, Scheme, SchemeInfo, SchemeRow, Stencil } from './scheme.js';
