import type { Alternative, Capability } from '../capabilities.js';

const SHARED: readonly Capability[] = [
  'tensor',
  '2d',
  'stretched',
  'wall',
  'freeSlip',
  'inflow',
  'convectiveOutflow',
  'force',
];

export const BLOCK_PROJECTION_CAPABILITIES: readonly Capability[] = [...SHARED, 'blocks'];

export const HERMITIAN_FOURIER_CAPABILITIES: readonly Capability[] = [
  ...SHARED,
  '3d',
  'periodic',
  'fixedPressure',
  'eddyViscosity',
];

export const HERMITIAN_METHODS: readonly Alternative[] = [
  { name: 'blockProjection', capabilities: BLOCK_PROJECTION_CAPABILITIES },
  { name: 'hermitianFourier', capabilities: HERMITIAN_FOURIER_CAPABILITIES },
];
