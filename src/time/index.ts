export { ab2, ab3 } from './adams-bashforth.js';
export { bdf2, bdf3, bdf4 } from './bdf.js';
export { lieSplitting, strangSplitting } from './composition.js';
export type {
  Equation,
  EquationBase,
  EquationForm,
  RightHandSide,
  SplitEquation,
  StiffEquation,
  StiffPart,
  Subflow,
  SubflowEquation,
  VectorSpace,
} from './equation.js';
export {
  crankNicolsonAb2,
  type DouglasSplittingOptions,
  douglasSplitting,
  peacemanRachfordSplitting,
} from './factorized.js';
export { imexRk3, lowStorageImexRk3 } from './imex-runge-kutta.js';
export { type IntegrateOptions, integrate } from './integrate.js';
export { type LeapfrogOptions, leapfrog } from './leapfrog.js';
export { lowStorageRk4, rk3, rk4 } from './runge-kutta.js';
export type { Integrator, IntegratorHistory, Stepper } from './stepper.js';
export { type ButcherTableau, explicitRungeKutta, forwardEuler } from './tableau.js';
