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

export const STEADY_METHODS: readonly Alternative[] = [
  { name: 'compactVolumesNewton', capabilities: VOLUME_CAPABILITIES, steady: true },
  { name: 'compactVolumes', capabilities: VOLUME_CAPABILITIES },
];
