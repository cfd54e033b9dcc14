import type { Alternative, Capability } from '../capabilities.js';

export const VECTOR_SPLITTING_CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  'wall',
  'inflow',
  'force',
];

export const ADI_PROJECTION_CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  '3d',
  'periodic',
  'wall',
  'freeSlip',
  'inflow',
  'force',
  'scalars',
];

export const ADJOINT_SPLITTING_CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  '3d',
  'periodic',
  'wall',
  'freeSlip',
  'inflow',
  'convectiveOutflow',
  'force',
];

export const SPLITTING_METHODS: readonly Alternative[] = [
  { name: 'adiProjection', capabilities: ADI_PROJECTION_CAPABILITIES },
  { name: 'adjointSplitting', capabilities: ADJOINT_SPLITTING_CAPABILITIES },
  { name: 'vectorSplitting', capabilities: VECTOR_SPLITTING_CAPABILITIES, steady: true },
];
