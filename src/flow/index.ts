export {
  type RunningMean,
  runningMean,
  type StrouhalOptions,
  strouhalNumber,
} from './diagnostics/history.js';
export {
  type LineSample,
  type LineSampleOptions,
  lineSample,
  type Probe,
  probe,
  velocityProbe,
} from './diagnostics/probes.js';
export { type EnergySpectrum, energySpectrum, type SpectrumOptions } from './diagnostics/spectrum.js';
export { streamFunction } from './diagnostics/stream-function.js';
export {
  forceOn,
  type NusseltOptions,
  nusseltNumber,
  reattachmentPoints,
  type ShearReversals,
  type WallShear,
  wallShear,
} from './diagnostics/surface.js';
export {
  enstrophy,
  kineticEnergy,
  maxDivergence,
  qCriterion,
  velocityGradient,
  volumeMean,
  vorticity,
} from './diagnostics/volume.js';
export { blockProjection } from './methods/abide-2005/method.js';
export {
  type HermitianCompressibilityOptions,
  hermitianCompressibility,
} from './methods/aubert-1983/method.js';
export { type PoloidalToroidalOptions, poloidalToroidal } from './methods/buell-1988/method.js';
export {
  type SpatialInstability,
  type SpatialInstabilityOptions,
  spatialInstability,
} from './methods/buell-1991/instability.js';
export { type SpatialFreeShearOptions, spatialFreeShear } from './methods/buell-1991/method.js';
export { type CollocatedSmacOptions, collocatedSmac } from './methods/cheng-1995/method.js';
export { type AdiProjectionOptions, adiProjection } from './methods/chorin-1968/method.js';
export { type StabilizedElementsOptions, stabilizedElements } from './methods/christon-2002/method.js';
export { type VectorSplittingOptions, vectorSplitting } from './methods/christov-2001/method.js';
export { type AdjointSplittingOptions, adjointSplitting } from './methods/churbanov-1995/method.js';
export {
  type PressureGradientBdfOptions,
  type PressureGradientNewtonOptions,
  type PressureGradientOptions,
  pressureGradientBdf,
  pressureGradientNewton,
} from './methods/fadel-2011/method.js';
export { type StaggeredCorrectionOptions, staggeredCorrection } from './methods/kampanis-2006/method.js';
export { type LeastSquaresVolumesOptions, leastSquaresVolumes } from './methods/kobayashi-1999/method.js';
export { collocatedSpectral, halfStaggered, type NodalMethodOptions } from './methods/laizet-2009/method.js';
export { multigridCorrection } from './methods/mandikas-2013/method.js';
export {
  type ApproximateFactorizationOptions,
  approximateFactorization,
} from './methods/mansour-1990/method.js';
export { type CollocatedFactorizedOptions, collocatedFactorized } from './methods/mellado-2012/method.js';
export { type FourierGalerkinOptions, fourierGalerkin } from './methods/orszag-1971/method.js';
export {
  type CompactVolumesNewtonOptions,
  type CompactVolumesOptions,
  compactVolumes,
  compactVolumesNewton,
} from './methods/pereira-2001/method.js';
export { type UpwindMultigridOptions, upwindMultigrid } from './methods/sidilkover-1995/method.js';
export { type BaldwinLomaxOptions, baldwinLomax } from './methods/sotiropoulos-1992/baldwin-lomax.js';
export { type BlendedPressureOptions, blendedPressure } from './methods/sotiropoulos-1992/method.js';
export type { WallLayerModel, WallProfile } from './methods/sotiropoulos-1992/turbulence.js';
export { type HermitianFourierOptions, hermitianFourier } from './methods/vedy-2003/method.js';
export type { TwoLayerOptions } from './methods/vedy-2003/two-layer.js';
export { type OverlappingVolumesOptions, overlappingVolumes } from './methods/verma-1999/method.js';
export { type StaggeredCompactOptions, staggeredCompact } from './methods/zhang-2006/method.js';
export type { FittedDomain } from './parts/curvilinear/problem.js';
export { tensorCalculus } from './parts/tensor/calculus.js';
export type { MacMethodOptions } from './parts/tensor/staggered/mac-method.js';
export { boxBody, type ImmersedBody, roundBody } from './problem/bodies.js';
export {
  type Boundary,
  type BoundaryCondition,
  convectiveOutflow,
  fixedGradient,
  fixedPressure,
  fixedValue,
  freeSlip,
  inflow,
  movingWall,
  noSlip,
  type ScalarCondition,
} from './problem/boundary.js';
export type { Capability } from './problem/capabilities.js';
export type {
  CheckedBody,
  CheckedCondition,
  CheckedProblem,
  CheckedScalar,
} from './problem/check-problem.js';
export type { Sampler, SpaceTimeData, SpaceTimeFunction, Vector } from './problem/data.js';
export type { Domain, NamedDomain } from './problem/domain.js';
export { type EddyViscosity, type SmagorinskyOptions, smagorinsky } from './problem/eddy-viscosity.js';
export type { FlowProblem, TransportedScalar } from './problem/problem.js';
export type { CarriedState } from './run/carried.js';
export type {
  Calculus,
  FlowFields,
  FlowMethod,
  FlowSolver,
  MethodInfo,
  SideGeometry,
  SteadyMethod,
  SteadySolver,
} from './run/method.js';
export { type Flow, navierStokes } from './run/navier-stokes.js';
export type { ProgressOptions } from './run/pacing.js';
export type { FlowState } from './run/state.js';
export { steadyFlow } from './run/steady-flow.js';
export type { SteadyFlow, SteadyOptions, SteadyProgress } from './run/steady-loop.js';
export type { RunOptions, RunProgress } from './run/time-loop.js';
