export {
  composeOperators,
  type IdentityOperatorOptions,
  identityOperator,
  scaleOperator,
  sumOperators,
  transposeOperator,
} from './algebra.js';
export {
  type CellAveragingOptions,
  cellAveraging,
  type ReconstructionOptions,
  reconstruction,
} from './averages.js';
export { type ClosureName, closures } from './closure-catalogue.js';
export * from './curvilinear/index.js';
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
export { compactFilter, type FilterOptions } from './filter.js';
export type { ApplyOptions, LineOperator } from './line-operator.js';
export { type BandedPair, bandedPair, denseMatrix } from './matrices.js';
export type { Stretching } from './operator-map.js';
export {
  type PointInterpolation,
  type PointInterpolationOptions,
  pointInterpolation,
} from './point-interpolation.js';
export { integrateField, type QuadratureOptions, quadratureWeights } from './quadrature.js';
export type { Closure, ClosureRow, Sampling, Scheme, SchemeInfo, SchemeRow, Stencil } from './scheme.js';
export { type SchemeName, schemes } from './scheme-catalogue.js';
export * from './spectral/index.js';
export { telescopingWeights } from './telescoping.js';
export { type UpwindOptions, upwindScheme } from './upwind.js';
export {
  type UpwindFluxes,
  type UpwindFluxName,
  type UpwindFluxOptions,
  upwindFluxes,
} from './upwind-fluxes.js';
export { vectorCalculus } from './vector/calculus.js';
export type { ConvectionForm } from './vector/convection.js';
export type { VectorLayout } from './vector/layouts.js';
export type {
  ConvectionOptions,
  ScalarResultOptions,
  VectorCalculus,
  VectorCalculusOptions,
  VectorEnd,
  VectorResultOptions,
} from './vector/types.js';
export { type ModifiedWavenumber, modifiedWavenumber } from './wavenumber.js';
