import type { Alternative, Capability } from '../capabilities.js';

export const FINITE_VOLUME_CAPABILITIES: readonly Capability[] = [
  'mesh',
  '2d',
  'wall',
  'freeSlip',
  'inflow',
  'fixedPressure',
  'force',
  'scalars',
];

export const FINITE_VOLUME_METHODS: readonly Alternative[] = [
  { name: 'leastSquaresVolumes', capabilities: FINITE_VOLUME_CAPABILITIES, steady: true },
];
