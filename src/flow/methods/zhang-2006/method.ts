import { checkChoice, checkOptions } from '../../../core/checks.js';
import type { Grid } from '../../../grid/grid.js';
import { resolveStopping } from '../../../linalg/convergence.js';
import { ab2 } from '../../../time/adams-bashforth.js';
import { directCorrection } from '../../parts/tensor/staggered/direct-correction.js';
import {
  MAC_KEYS,
  MAX_RELAXATIONS,
  MAX_SOLVES,
  type MacMethodOptions,
  macMethod,
} from '../../parts/tensor/staggered/mac-method.js';
import type { Capability } from '../../problem/capabilities.js';
import type { FlowMethod } from '../../run/method.js';
import { pseudoTimeCorrection } from './pseudo-time.js';
import { collocatedPressureCurvature, sixthOrderScheme } from './sixth-order.js';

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
];

export interface StaggeredCompactOptions extends MacMethodOptions {
  /** Solves the pressure equation by diagonalization (the default), or marches it in pseudo-time as the paper does. */
  readonly pressureSolver?: 'direct' | 'pseudoTime';
}

/**
 * Sixth-order compact schemes on a uniform MAC grid with AB2, and one solve of a collocated pressure equation per
 * step. That equation is not div grad, so a small divergence remains. Walls lower the order.
 *
 * @example
 * navierStokes(problem, staggeredCompact({ pressureSolver: 'pseudoTime', tolerance: 1e-8 }));
 */
export function staggeredCompact(options: StaggeredCompactOptions = {}): FlowMethod<Grid> {
  checkOptions('staggeredCompact options', options, ['pressureSolver', ...MAC_KEYS]);
  const direct =
    checkChoice('pressureSolver', options.pressureSolver ?? 'direct', ['direct', 'pseudoTime']) === 'direct';
  const stopping = resolveStopping(options, direct ? MAX_SOLVES : MAX_RELAXATIONS);
  const info = {
    name: 'staggeredCompact',
    citation: 'Zhang, Shotorban, Minkowycz and Mashayek (2006)',
    capabilities: CAPABILITIES,
  };
  return macMethod(info, {
    order: 6,
    scheme: sixthOrderScheme(),
    stepper: options.stepper ?? ab2(),
    correction(context) {
      const curvatures = context.axes.map(collocatedPressureCurvature);
      return direct
        ? directCorrection(curvatures)
        : pseudoTimeCorrection(context, curvatures, stopping.maxIterations);
    },
    choices: { pressureSolver: direct ? 'direct' : 'pseudoTime' },
    projection: 'single',
    stopping,
  });
}
