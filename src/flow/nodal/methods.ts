import { checkChoice, checkOptions, invalid } from '../../core/checks.js';
import { halfStaggeredProjector } from '../../elliptic/half-staggered-projector.js';
import { type Axis, metricsOf } from '../../grid/axis.js';
import type { Grid } from '../../grid/grid.js';
import { interpolation } from '../../operators/derivative.js';
import type { Scheme } from '../../operators/scheme.js';
import { standardScheme } from '../../operators/schemes.js';
import { rk3 } from '../../time/runge-kutta.js';
import type { Stepper } from '../../time/stepper.js';
import type { FlowMethod } from '../method.js';
import { NODAL_CAPABILITIES } from './capabilities.js';
import { nodalSolver } from './solver.js';

export interface NodalMethodOptions {
  /** Any explicit stepper. Default `rk3()`. */
  readonly stepper?: Stepper;
  /** The order of the compact schemes. Default 6. */
  readonly accuracy?: 4 | 6;
  /** A second derivative for the viscous term, such as the over-dissipative one. */
  readonly diffusionScheme?: Scheme;
}

const LAIZET = 'Laizet and Lamballais (2009), J. Comput. Phys. 228, 5989-6015';

/** The weights of the nodes in which a sum equals that of the interpolated values over the cells. */
function staggeredWeights(line: Axis, accuracy: number): Float64Array {
  const widths = (metricsOf(line, 'centers') as { slope: Float64Array }).slope;
  const weights = interpolation(line, {
    from: 'centers',
    accuracy,
    ends: line.periodic ? undefined : 'even',
    stretching: 'chain-rule',
  }).apply(widths);
  if (!line.periodic) for (const end of [0, line.cells]) weights[end] /= 2;
  return weights;
}

/**
 * Compact schemes with the velocity at the nodes and the pressure at the centers, skew-symmetric convection, and a
 * direct spectral projection that leaves round-off divergence. It is of order 6 with periodic and free-slip sides,
 * and of order 2 at walls and open sides. This is the default method.
 *
 * @example
 * navierStokes(problem, halfStaggered({ stepper: ab3() }));
 */
export function halfStaggered(options: NodalMethodOptions = {}): FlowMethod<Grid> {
  checkOptions('halfStaggered options', options, ['stepper', 'accuracy', 'diffusionScheme']);
  const { stepper = rk3() } = options;
  if (typeof stepper?.start !== 'function') throw invalid('stepper', 'a stepper, such as rk3()', stepper);
  const accuracy = checkChoice('accuracy', options.accuracy ?? 6, [4, 6], 'UNSUPPORTED');
  const schemes = {
    first: standardScheme(1, false, accuracy),
    second: options.diffusionScheme ?? standardScheme(2, false, accuracy),
  };
  return {
    name: 'halfStaggered',
    citation: LAIZET,
    order: accuracy,
    timeOrder: stepper.order,
    cfl: 0.3 * stepper.diffusionLimit,
    capabilities: NODAL_CAPABILITIES,
    create: (problem, execution) =>
      nodalSolver(
        problem,
        {
          stepper,
          schemes,
          pressureAt: 'centers',
          projector: () => halfStaggeredProjector(problem.domain, accuracy),
          weights: () => problem.domain.axes.map((line) => staggeredWeights(line, accuracy)),
        },
        execution,
      ),
  };
}
