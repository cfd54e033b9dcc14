import type { Alternative, Capability } from '../capabilities.js';
import { type Domain, isTensor } from '../domain.js';

/** One bounded axis, with the others uniform and periodic. */
export function isChannel(domain: Domain): boolean {
  const axes = isTensor(domain) ? domain.axes : [];
  return (
    axes.filter(({ periodic }) => !periodic).length === 1 &&
    axes.every(({ periodic, uniform }) => !periodic || uniform)
  );
}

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
  { name: 'collocatedFactorized', capabilities: FACTORIZED_CAPABILITIES, fits: isChannel },
];
