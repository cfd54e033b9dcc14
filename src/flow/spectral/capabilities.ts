import type { Alternative, Capability } from '../capabilities.js';

export const GALERKIN_CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  '3d',
  'periodic',
  'inviscid',
  'force',
  'flowRate',
  'rotation',
  'scalars',
];

export const SPECTRAL_METHODS: readonly Alternative[] = [
  { name: 'fourierGalerkin', capabilities: GALERKIN_CAPABILITIES },
];
