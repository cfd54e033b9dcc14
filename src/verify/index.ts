export {
  burggrafFlow,
  couetteFlow,
  type ExactFlowOptions,
  ethierSteinmanFlow,
  kovasznayFlow,
  lambOseenFlow,
  poiseuilleFlow,
  stokesLayerFlow,
  taylorGreenFlow,
} from './classic-flows.js';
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
export type { ExactFlow, ExactFunction } from './exact-flow.js';
export { assertPolynomialExactness, type ExactnessOptions } from './exactness.js';
export {
  type AdjointOptions,
  assertAdjoint,
  assertConservation,
  assertSkewSymmetry,
  type ConservationOptions,
  type IdentityAssertionOptions,
  type SkewSymmetryOptions,
} from './identities.js';
export {
  type FormulaOptions,
  type ManufacturedFlow,
  type ManufacturedFlowOptions,
  type ManufacturedScalar,
  manufacturedFlow,
  manufacturedScalar,
} from './manufactured.js';
export { type ErrorNormOptions, type ErrorNorms, errorNorms } from './norms.js';
export type { OperatorUnderTest } from './probe.js';
export { type ResolvingEfficiencyOptions, resolvingEfficiency } from './resolving-efficiency.js';
export {
  type ConvergenceIndexOptions,
  type Extrapolation,
  type ExtrapolationOptions,
  gridConvergenceIndex,
  richardsonExtrapolation,
} from './richardson.js';
export {
  type EigenvalueOptions,
  type Eigenvalues,
  largestStableStep,
  operatorEigenvalues,
  type StableStepOptions,
} from './stability.js';
export type { Formula } from './symbolic/calculus.js';
export type { SpaceTimeVariable } from './symbolic/graph.js';
