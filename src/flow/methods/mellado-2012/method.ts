import { checkOptions } from '../../../core/checks.js';
import { PadeflowError } from '../../../core/errors.js';
import { checkScheme, type FactorizedScheme } from '../../../elliptic/factorized/schemes.js';
import type { Grid } from '../../../grid/grid.js';
import { lowStorageRk4, type Stepper } from '../../../time/index.js';
import { checkExplicitStepper, defaultCfl } from '../../parts/explicit-stepper.js';
import type { Capability } from '../../problem/capabilities.js';
import { type Domain, isTensor } from '../../problem/domain.js';
import type { FlowMethod } from '../../run/method.js';
import { factorizedSolver } from './solver.js';

export const CAPABILITIES: readonly Capability[] = [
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

/** One bounded axis, with the others uniform and periodic. */
export function isChannel(domain: Domain): boolean {
  const axes = isTensor(domain) ? domain.axes : [];
  return (
    axes.filter(({ periodic }) => !periodic).length === 1 &&
    axes.every(({ periodic, uniform }) => !periodic || uniform)
  );
}

export interface CollocatedFactorizedOptions {
  /** The first derivative, by the orders of its rows from wall to wall. Default `'35653'`. */
  readonly scheme?: FactorizedScheme;
  /** Any explicit stepper. Default `lowStorageRk4()`. */
  readonly stepper?: Stepper;
}

/**
 * Compact schemes with everything at the nodes, for flow between two walls or free-slip sides. One first derivative
 * serves the gradient and the divergence, and the factorized pressure solve inverts their product exactly, so the
 * method keeps order 4 at the walls. The other axes must be uniform and periodic.
 *
 * @example
 * navierStokes({ domain: channel, viscosity, boundary: { y: noSlip() } }, collocatedFactorized());
 */
export function collocatedFactorized(options: CollocatedFactorizedOptions = {}): FlowMethod<Grid> {
  checkOptions('collocatedFactorized options', options, ['scheme', 'stepper']);
  const scheme = checkScheme(options.scheme);
  const stepper = checkExplicitStepper(options.stepper ?? lowStorageRk4());
  return {
    name: 'collocatedFactorized',
    citation:
      'Mellado and Ansorge (2012), Factorization of the Fourier transform of the pressure-Poisson equation',
    order: scheme === '121' ? 2 : 4,
    timeOrder: stepper.order,
    cfl: defaultCfl(stepper),
    settings: { stepper: stepper.name, scheme },
    capabilities: CAPABILITIES,
    create(problem, execution) {
      if (!isChannel(problem.domain)) {
        const message =
          'collocatedFactorized needs one bounded axis, with the others uniform and periodic; use halfStaggered()';
        throw new PadeflowError('UNSUPPORTED', message);
      }
      return factorizedSolver(problem, scheme, stepper, execution);
    },
  };
}
