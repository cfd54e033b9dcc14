import { checkChoice, checkOptions } from '../../../core/checks.js';
import { PadeflowError } from '../../../core/errors.js';
import { describePoint } from '../../../grid/curvilinear/frame.js';
import { curvilinearProblem, type FittedDomain } from '../../parts/curvilinear/problem.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod } from '../../run/method.js';
import { diamonds, sharedSkew } from './diamonds.js';
import { overlappingSolver } from './solver.js';

export const CAPABILITIES: readonly Capability[] = [
  'curvilinear',
  'tensor',
  '2d',
  'periodic',
  'stretched',
  'wall',
  'freeSlip',
  'inflow',
  'fixedPressure',
  'convectiveOutflow',
  'force',
];

export interface OverlappingVolumesOptions {
  /**
   * Five nodes cannot see a mixed derivative, so the paper's diffusion does not converge where neighbouring cells
   * share a skew. `'refuse'` (the default) raises `UNSUPPORTED` for more than 3 degrees of it, `'correct'` adds the
   * missing term from the diagonal neighbours, and `'ignore'` runs the paper's scheme as it is.
   */
  readonly skew?: 'refuse' | 'correct' | 'ignore';
}

/** Degrees. Random distortion by a fifth of the spacing stays below this. */
const SKEW_LIMIT = 3;

/**
 * Overlapping control volumes in two dimensions: every field at the nodes, the diamond of its four neighbours as
 * each node's volume, five-node shape functions, forward Euler and momentum interpolation. It is of order 2 in
 * space and 1 in time. Its step is limited by diffusion, and by dt · |u|² ≤ 2ν.
 *
 * @example
 * navierStokes(problem, overlappingVolumes({ skew: 'correct' }));
 */
export function overlappingVolumes(options: OverlappingVolumesOptions = {}): FlowMethod<FittedDomain> {
  checkOptions('overlappingVolumes options', options, ['skew']);
  const skew = checkChoice('skew', options.skew ?? 'refuse', ['refuse', 'correct', 'ignore']);
  return {
    name: 'overlappingVolumes',
    citation:
      'Verma and Eswaran (1999), An overlapping control volume method for the Navier-Stokes equations on non-staggered grids',
    order: 2,
    timeOrder: 1,
    cfl: 0.5,
    settings: { correctsSkew: skew === 'correct' },
    capabilities: CAPABILITIES,
    create(given) {
      const problem = curvilinearProblem(given);
      const volumes = diamonds(problem.domain, skew === 'correct');
      const { cosine, node } = sharedSkew(volumes);
      const angle = (Math.asin(cosine) * 180) / Math.PI;
      if (skew === 'refuse' && angle > SKEW_LIMIT) {
        const place = describePoint(problem.domain.nodes.map(({ data }) => data[node]));
        const message =
          `the diffusion of overlappingVolumes is inconsistent on a uniformly skewed grid, and near ${place} the lines are ` +
          `${angle.toFixed(1)} degrees from orthogonal; use overlappingVolumes({ skew: 'correct' }) or collocatedSmac()`;
        throw new PadeflowError('UNSUPPORTED', message);
      }
      return overlappingSolver(problem, volumes, angle);
    },
  };
}
