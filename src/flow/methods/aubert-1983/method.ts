import { checkOptions, checkPositive } from '../../../core/checks.js';
import { checkLimit } from '../../../core/limits.js';
import { nodalFlow } from '../../parts/curvilinear/nodal-flow.js';
import { curvilinearProblem, type FittedDomain } from '../../parts/curvilinear/problem.js';
import type { Capability } from '../../problem/capabilities.js';
import type { SteadyMethod } from '../../run/method.js';
import { hermitianSolver } from './solver.js';
import { METRIC_ACCURACY } from './state.js';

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
  'force',
];

export interface HermitianCompressibilityOptions {
  /** The false time step of each sweep. The result does not depend on it. Default: from the stability limits. */
  readonly dt?: number;
  /** c² in p ← p - c² div u. It is unstable above twice the viscosity. Default: the viscosity, less on sides with long, skewed cells. */
  readonly compressibility?: number;
}

/** The factors of the lines take about 4 kB for each node. */
const MAX_NODES = 300_000;

/**
 * Steady plane flow by Hermitian differences of order 4, whose derivatives are unknowns of block-tridiagonal ADI
 * sweeps. The pressure follows from artificial compressibility at every node, and needs no boundary condition. The
 * grid must be smooth, with one condition along each side, no blocked cells and at most 300,000 nodes. An iteration
 * costs O(nodes).
 *
 * @example
 * await steadyFlow(problem, hermitianCompressibility());
 */
export function hermitianCompressibility(
  options: HermitianCompressibilityOptions = {},
): SteadyMethod<FittedDomain> {
  const name = 'hermitianCompressibility';
  checkOptions(`${name} options`, options, ['dt', 'compressibility']);
  const [dt, compressibility] = (['dt', 'compressibility'] as const).map((key) =>
    options[key] === undefined ? undefined : checkPositive(key, options[key]),
  );
  return {
    name,
    citation:
      'Aubert and Deville (1983), Steady viscous flows by compact differences in boundary-fitted coordinates',
    order: 4,
    capabilities: CAPABILITIES,
    maxIterations: 50_000,
    advice: 'Try a smaller dt or compressibility, or a finer and smoother grid.',
    create(given, execution) {
      const problem = curvilinearProblem(given);
      checkLimit(`the number of nodes for ${name}`, problem.domain.nodes[0].size, MAX_NODES);
      const flow = nodalFlow(problem, { name, accuracy: METRIC_ACCURACY, fewestCells: 6 });
      return hermitianSolver(flow, { dt, compressibility }, execution);
    },
  };
}
