import type { Alternative, Capability } from '../capabilities.js';
import { isTensor } from '../domain.js';

export const FREE_SHEAR_CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  '3d',
  'periodic',
  'unbounded',
  'inflow',
  'convectiveOutflow',
  'inviscid',
  'force',
];

/** `poloidalToroidal` solves one problem only, so no error recommends it. */
export const HYBRID_METHODS: readonly Alternative[] = [
  {
    name: 'spatialFreeShear',
    capabilities: FREE_SHEAR_CAPABILITIES,
    fits: (domain) => isTensor(domain) && domain.axes[1].mapping?.unbounded === true,
  },
];
