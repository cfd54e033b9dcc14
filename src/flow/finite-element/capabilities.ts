import type { Alternative, Capability } from '../capabilities.js';

export const FINITE_ELEMENT_CAPABILITIES: readonly Capability[] = [
  'mesh',
  '2d',
  '3d',
  'wall',
  'freeSlip',
  'inflow',
  'fixedPressure',
  'force',
  'scalars',
];

export const FINITE_ELEMENT_METHODS: readonly Alternative[] = [
  { name: 'stabilizedElements', capabilities: FINITE_ELEMENT_CAPABILITIES },
];
