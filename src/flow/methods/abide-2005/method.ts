import { checkOptions } from '../../../core/checks.js';
import type { BlockDomain } from '../../../grid/blocks/domain.js';
import type { Grid } from '../../../grid/grid.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod } from '../../run/method.js';
import { blockFlowSolver } from './solver.js';

export const CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  'stretched',
  'wall',
  'freeSlip',
  'inflow',
  'convectiveOutflow',
  'force',
  'blocks',
];

/**
 * Plane flow in a union of rectangles, or on one bounded grid: staggered compact schemes of order 4, and the
 * projection of Kim and Moin with implicit diffusion. All solves are direct, so the divergence is round-off. Cost
 * and limits are those of `influenceMatrixPoisson`, three times over. On a block domain the flow's arrays are flat;
 * `blockParts` gives each block's part.
 *
 * @example
 * const boundary = { x: [inflow(profile), convectiveOutflow()], y: noSlip(), step: noSlip() };
 * navierStokes({ domain: blockDomain({ x, y, holes: { step: [[0, 0]] } }), viscosity, boundary }, blockProjection());
 */
export function blockProjection(
  options: Readonly<Record<string, never>> = {},
): FlowMethod<BlockDomain | Grid> {
  checkOptions('blockProjection options', options, []);
  return {
    name: 'blockProjection',
    citation: 'Abide and Viazzo (2005), A 2D compact fourth-order projection decomposition method',
    order: 4,
    timeOrder: 2,
    cfl: 0.3,
    capabilities: CAPABILITIES,
    create: (problem, execution) => blockFlowSolver(problem, execution),
  };
}
