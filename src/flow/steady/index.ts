export type { SteadyMethod, SteadySolver } from '../method.js';
export type { SteadyFlow, SteadyOptions, SteadyProgress } from '../steady-run.js';
export { steadyFlow } from './steady-flow.js';
export {
  type CompactVolumesNewtonOptions,
  type CompactVolumesOptions,
  compactVolumes,
  compactVolumesNewton,
} from './volumes/methods.js';
