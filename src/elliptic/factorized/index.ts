export {
  type FactorizedIntegrateOptions,
  type FactorizedIntegrator,
  type FactorizedIntegratorOptions,
  factorizedIntegrator,
} from './integrator.js';
export {
  type FactorizedPoissonOptions,
  type FactorizedPoissonReport,
  type FactorizedPoissonSolver,
  factorizedPoisson,
} from './poisson.js';
export {
  type FactorizedProjection,
  type FactorizedProjectionOptions,
  factorizedProjection,
} from './projection.js';
export type { FactorizedScheme } from './schemes.js';
