import { checkChoice, checkOptions, invalid } from '../../../core/checks.js';
import { halfStaggeredProjector } from '../../../elliptic/half-staggered-projector.js';
import { collocatedProjector } from '../../../elliptic/projector.js';
import type { Grid } from '../../../grid/grid.js';
import type { Scheme } from '../../../operators/scheme.js';
import { standardScheme } from '../../../operators/schemes.js';
import { rk3 } from '../../../time/runge-kutta.js';
import type { Stepper } from '../../../time/stepper.js';
import { checkExplicitStepper, defaultCfl } from '../../parts/explicit-stepper.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod } from '../../run/method.js';
import { type NodalPlan, nodalSolver } from './solver.js';

export const CAPABILITIES: readonly Capability[] = [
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

export interface NodalMethodOptions {
  /** Any explicit stepper. Default `rk3()`. */
  readonly stepper?: Stepper;
  /** The order of the compact schemes. Default 6. */
  readonly accuracy?: 4 | 6;
  /** A second derivative for the viscous term, such as `schemes.overDissipativeSecond`: one, or one per axis. */
  readonly diffusionScheme?: Scheme | readonly Scheme[];
}

function nodalMethod(
  name: string,
  layout: Pick<NodalPlan, 'pressureAt' | 'projector'>,
  options: NodalMethodOptions,
): FlowMethod<Grid> {
  checkOptions(`${name} options`, options, ['stepper', 'accuracy', 'diffusionScheme']);
  const stepper = checkExplicitStepper(options.stepper ?? rk3());
  const accuracy = checkChoice('accuracy', options.accuracy ?? 6, [4, 6], 'UNSUPPORTED');
  const first = standardScheme(1, false, accuracy);
  const given = options.diffusionScheme ?? standardScheme(2, false, accuracy);
  const listed: readonly Scheme[] = Array.isArray(given) ? [...given] : [given];
  for (const scheme of listed)
    if (scheme?.degree !== 2) throw invalid('diffusionScheme', 'of degree 2', scheme?.name ?? scheme);
  return {
    name,
    citation: 'Laizet and Lamballais (2009), J. Comput. Phys. 228, 5989-6015',
    order: Math.min(accuracy, ...listed.map(({ order }) => order)),
    timeOrder: stepper.order,
    cfl: defaultCfl(stepper),
    settings: {
      stepper: stepper.name,
      accuracy,
      diffusionScheme: listed.map(({ left, right }) => ({ left: left.weights, right: right.weights })),
    },
    capabilities: CAPABILITIES,
    create(problem, execution) {
      const second = Array.isArray(given) ? listed : problem.domain.axes.map(() => listed[0]);
      if (second.length !== problem.dimensions)
        throw invalid('diffusionScheme', `one scheme, or a list of ${problem.dimensions}`, given);
      return nodalSolver(problem, { stepper, schemes: { first, second }, ...layout }, execution);
    },
  };
}

/**
 * Compact schemes with the velocity at the nodes and the pressure at the centers, skew-symmetric convection, and a
 * direct spectral projection that leaves round-off divergence. It is of order 6 with periodic and free-slip sides,
 * and of order 2, in space and time, at walls and open sides. This is the default method.
 *
 * @example
 * navierStokes(problem, halfStaggered({ stepper: ab3() }));
 */
export function halfStaggered(options: NodalMethodOptions = {}): FlowMethod<Grid> {
  return nodalMethod('halfStaggered', { pressureAt: 'centers', projector: halfStaggeredProjector }, options);
}

/**
 * `halfStaggered` with the pressure at the nodes too. It needs no interpolation, but its error at walls is two
 * to three times as large, and its pressure wiggles near immersed bodies.
 *
 * @example
 * navierStokes(problem, collocatedSpectral());
 */
export function collocatedSpectral(options: NodalMethodOptions = {}): FlowMethod<Grid> {
  return nodalMethod('collocatedSpectral', { pressureAt: 'nodes', projector: collocatedProjector }, options);
}
