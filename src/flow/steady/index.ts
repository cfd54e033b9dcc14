export type { SteadyMethod, SteadySolver } from '../method.js';
export type { SteadyFlow, SteadyOptions, SteadyProgress } from '../steady-run.js';
export {
  type PressureGradientBdfOptions,
  type PressureGradientNewtonOptions,
  type PressureGradientOptions,
  pressureGradientBdf,
  pressureGradientNewton,
} from './gradient/methods.js';
export { steadyFlow } from './steady-flow.js';
export { type UpwindMultigridOptions, upwindMultigrid } from './upwind/method.js';
export {
  type CompactVolumesNewtonOptions,
  type CompactVolumesOptions,
  compactVolumes,
  compactVolumesNewton,
} from './volumes/methods.js';
