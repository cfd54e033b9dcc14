import { checkBoolean, checkChoice, checkOptions } from '../../../core/checks.js';
import type { Grid } from '../../../grid/grid.js';
import { resolveStopping } from '../../../linalg/convergence.js';
import { chained } from '../../../operators/map-algebra.js';
import { rk4 } from '../../../time/runge-kutta.js';
import type { CorrectionFactory } from '../../parts/tensor/staggered/correction.js';
import { directCorrection } from '../../parts/tensor/staggered/direct-correction.js';
import { fourthOrderScheme } from '../../parts/tensor/staggered/fourth-order.js';
import {
  MAC_KEYS,
  MAX_RELAXATIONS,
  MAX_SOLVES,
  type MacMethodOptions,
  macMethod,
} from '../../parts/tensor/staggered/mac-method.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod } from '../../run/method.js';
import { globalCorrection, localCorrection, narrowLaplacian, wideLaplacian } from './corrections.js';

export const CAPABILITIES: readonly Capability[] = [
  'tensor',
  '2d',
  'periodic',
  'wall',
  'freeSlip',
  'inflow',
  'convectiveOutflow',
  'inviscid',
  'force',
  '3d',
  'fixedPressure',
  'axisymmetric',
];

export interface StaggeredCorrectionOptions extends MacMethodOptions {
  /** Compact schemes for convection and diffusion. Default false. */
  readonly compact?: boolean;
  /**
   * How the pressure is corrected. All give the same flow, to the tolerance.
   * - `'local'`: cell by cell, in sweeps.
   * - `'wide'`, `'narrow'`: a Poisson equation of seven or five points per axis, by GMRES with ILUT.
   * - `'direct'`, the default and the fastest: the wide equation with exact boundary rows, by diagonalization.
   */
  readonly correction?: 'local' | 'wide' | 'narrow' | 'direct';
}

/**
 * Fourth-order schemes on a uniform MAC grid with classical RK4, whose every stage is corrected until its divergence
 * vanishes. It keeps order 4 at walls, and handles axisymmetric flow and sides at a fixed pressure.
 *
 * @example
 * navierStokes(problem, staggeredCorrection({ compact: true, correction: 'narrow' }));
 */
export function staggeredCorrection(options: StaggeredCorrectionOptions = {}): FlowMethod<Grid> {
  checkOptions('staggeredCorrection options', options, ['compact', 'correction', ...MAC_KEYS]);
  const corrections = {
    local: localCorrection,
    wide: (context) => globalCorrection(context, wideLaplacian),
    narrow: (context) => globalCorrection(context, narrowLaplacian),
    direct: ({ operators }) =>
      directCorrection(operators.map((each) => chained(each.gradient, each.divergence))),
  } satisfies Record<string, CorrectionFactory>;
  const kind = checkChoice('correction', options.correction ?? 'direct', [
    'local',
    'wide',
    'narrow',
    'direct',
  ]);
  const info = {
    name: 'staggeredCorrection',
    citation: 'Kampanis and Ekaterinaris (2006), J. Comput. Phys. 215, 589-613',
    capabilities: CAPABILITIES,
  };
  return macMethod(info, {
    order: 4,
    scheme: fourthOrderScheme({
      momentum: checkBoolean('compact', options.compact ?? false),
      continuity: false,
    }),
    stepper: options.stepper ?? rk4(),
    correction: corrections[kind],
    choices: { compact: options.compact ?? false, correction: kind },
    projection: 'repeated',
    stopping: resolveStopping(options, kind === 'local' ? MAX_RELAXATIONS : MAX_SOLVES),
  });
}
