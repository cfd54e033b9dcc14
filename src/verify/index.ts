export {
  assertOrder,
  type ConvergenceLevel,
  type ConvergenceOptions,
  type ConvergenceStudy,
  convergenceStudy,
  type MeasuredError,
  type OrderAssertionOptions,
  type StudyResult,
} from './convergence.js';
export { assertPolynomialExactness, type ExactnessOptions } from './exactness.js';
export {
  type AdjointOptions,
  assertAdjoint,
  assertConservation,
  assertSkewSymmetry,
  type ConservationOptions,
  type IdentityOptions,
  type SkewSymmetryOptions,
} from './identities.js';
export { type ErrorNormOptions, type ErrorNorms, errorNorms } from './norms.js';
export type { OperatorUnderTest } from './probe.js';
export {
  type ConvergenceIndexOptions,
  type Extrapolation,
  type ExtrapolationOptions,
  gridConvergenceIndex,
  richardsonExtrapolation,
} from './richardson.js';
