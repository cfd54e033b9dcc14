export { type OverlappingVolumesOptions, overlappingVolumes } from './overlapping/method.js';
export type { FittedDomain } from './problem.js';
export { type CollocatedSmacOptions, collocatedSmac } from './smac/method.js';
