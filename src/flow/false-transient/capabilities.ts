import type { Alternative, Capability } from '../capabilities.js';

export const PLANE_CAPABILITIES: readonly Capability[] = [
  'curvilinear',
  'tensor',
  '2d',
  'periodic',
  'stretched',
  'wall',
  'freeSlip',
  'inflow',
  'fixedPressure',
  'force',
];

export const BLENDED_CAPABILITIES: readonly Capability[] = /* @__PURE__ */ PLANE_CAPABILITIES.concat(
  '3d',
  'eddyViscosity',
);

export const FALSE_TRANSIENT_METHODS: readonly Alternative[] = [
  { name: 'blendedPressure', capabilities: BLENDED_CAPABILITIES, steady: true },
  { name: 'approximateFactorization', capabilities: PLANE_CAPABILITIES, steady: true },
  { name: 'hermitianCompressibility', capabilities: PLANE_CAPABILITIES, steady: true },
];
