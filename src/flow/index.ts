export { boxBody, type ImmersedBody, roundBody } from './bodies.js';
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
} from './boundary.js';
export type { Capability } from './capabilities.js';
export type { CarriedState } from './carried.js';
export type { CheckedBody, CheckedCondition, CheckedProblem, CheckedScalar } from './check-problem.js';
export * from './curvilinear/index.js';
export type { Sampler, SpaceTimeData, SpaceTimeFunction, Vector } from './data.js';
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
export type { Domain, NamedDomain } from './domain.js';
export { type EddyViscosity, type SmagorinskyOptions, smagorinsky } from './eddy-viscosity.js';
export * from './factorized/index.js';
export * from './false-transient/index.js';
export * from './finite-element/index.js';
export * from './finite-volume/index.js';
export * from './hermitian/index.js';
export * from './hybrid/index.js';
export * from './mac/index.js';
export type { Calculus, FlowFields, FlowMethod, FlowSolver, MethodInfo, SideGeometry } from './method.js';
export { type Flow, navierStokes } from './navier-stokes.js';
export { collocatedSpectral, halfStaggered, type NodalMethodOptions } from './nodal/methods.js';
export type { ProgressOptions } from './pacing.js';
export type { FlowProblem, TransportedScalar } from './problem.js';
export type { RunOptions, RunProgress } from './run.js';
export * from './spectral/index.js';
export * from './splitting/index.js';
export type { FlowState } from './state.js';
export * from './steady/index.js';
export { tensorCalculus } from './tensor/calculus.js';
