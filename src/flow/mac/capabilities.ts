import type { Alternative, Capability } from '../capabilities.js';

const COMMON: readonly Capability[] = [
  'tensor',
  '2d',
  'periodic',
  'wall',
  'freeSlip',
  'inflow',
  'convectiveOutflow',
  'inviscid',
  'force',
];

export const MAC_CAPABILITIES: Readonly<
  Record<'staggeredCorrection' | 'multigridCorrection' | 'staggeredCompact', readonly Capability[]>
> = {
  staggeredCorrection: /* @__PURE__ */ COMMON.concat('3d', 'fixedPressure', 'axisymmetric'),
  multigridCorrection: /* @__PURE__ */ COMMON.concat('fixedPressure'),
  staggeredCompact: /* @__PURE__ */ COMMON.concat('3d'),
};

export const MAC_METHODS: readonly Alternative[] = [
  { name: 'staggeredCorrection', capabilities: MAC_CAPABILITIES.staggeredCorrection },
  { name: 'multigridCorrection', capabilities: MAC_CAPABILITIES.multigridCorrection },
  { name: 'staggeredCompact', capabilities: MAC_CAPABILITIES.staggeredCompact },
];
