import type { Alternative, Capability } from '../capabilities.js';

export const OVERLAPPING_CAPABILITIES: readonly Capability[] = [
  'curvilinear',
  'tensor',
  '2d',
  'periodic',
  'stretched',
  'wall',
  'freeSlip',
  'inflow',
  'fixedPressure',
  'convectiveOutflow',
  'force',
];

export const SMAC_CAPABILITIES: readonly Capability[] = /* @__PURE__ */ OVERLAPPING_CAPABILITIES.concat(
  '3d',
  'scalars',
);

export const CURVILINEAR_METHODS: readonly Alternative[] = [
  { name: 'collocatedSmac', capabilities: SMAC_CAPABILITIES },
  { name: 'overlappingVolumes', capabilities: OVERLAPPING_CAPABILITIES },
];
