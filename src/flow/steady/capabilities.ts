import type { Alternative, Capability } from '../capabilities.js';

export const VOLUME_CAPABILITIES: readonly Capability[] = [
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

export const GRADIENT_CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  'wall',
  'inflow',
  'fixedPressure',
  'force',
];

export const UPWIND_CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  'periodic',
  'wall',
  'inflow',
  'fixedPressure',
  'inviscid',
  'force',
];

export const STEADY_METHODS: readonly Alternative[] = [
  { name: 'compactVolumesNewton', capabilities: VOLUME_CAPABILITIES, steady: true },
  { name: 'compactVolumes', capabilities: VOLUME_CAPABILITIES },
  { name: 'upwindMultigrid', capabilities: UPWIND_CAPABILITIES, steady: true },
  { name: 'pressureGradientNewton', capabilities: GRADIENT_CAPABILITIES, steady: true },
  { name: 'pressureGradientBdf', capabilities: GRADIENT_CAPABILITIES },
];
