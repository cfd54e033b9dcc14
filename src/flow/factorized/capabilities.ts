import type { Alternative, Capability } from '../capabilities.js';

export const FACTORIZED_CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  '3d',
  'periodic',
  'stretched',
  'wall',
  'freeSlip',
  'inviscid',
  'force',
  'flowRate',
  'rotation',
  'scalars',
];

export const FACTORIZED_METHODS: readonly Alternative[] = [
  { name: 'collocatedFactorized', capabilities: FACTORIZED_CAPABILITIES },
];
