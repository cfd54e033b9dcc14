import type { Alternative, Capability } from '../capabilities.js';

export const NODAL_CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  '3d',
  'periodic',
  'stretched',
  'wall',
  'freeSlip',
  'inflow',
  'convectiveOutflow',
  'inviscid',
  'force',
  'flowRate',
  'rotation',
  'scalars',
  'bodies',
  'eddyViscosity',
];

export const NODAL_METHODS: readonly Alternative[] = [
  { name: 'halfStaggered', capabilities: NODAL_CAPABILITIES },
  { name: 'collocatedSpectral', capabilities: NODAL_CAPABILITIES },
];
