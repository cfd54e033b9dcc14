import { checkChoice, checkOptions, checkPositive, invalid } from '../../../core/checks.js';
import type { Grid } from '../../../grid/grid.js';
import type { SteadyMethod } from '../../run/method.js';
import { checkTruncation } from './modes.js';
import { convectionSolver } from './solver.js';

export interface PoloidalToroidalOptions {
  /**
   * For each x harmonic from 0 on, the highest y harmonic to keep: at most 400 modes in all. Default: the triangle
   * between the highest harmonics that the grid holds.
   */
  readonly truncation?: readonly number[];
  /** In the vertical: 4, the default, for operator compact implicit differences, or 2 for centered ones. */
  readonly accuracy?: 2 | 4;
  /** The part of its correction that the temperature takes in a sweep, up to 1. Default: from the Rayleigh number. */
  readonly temperatureRelaxation?: number;
  /** The same for the velocity. The paper takes 1, which needs a high Prandtl number. Default 0.5. */
  readonly velocityRelaxation?: number;
}

/**
 * Steady Rayleigh-Bénard convection between no-slip plates at fixed temperatures, with the last axis upward and
 * the others periodic. The velocity comes from poloidal and toroidal functions, so it is solenoidal. They are
 * Galerkin series across the layer, mirror-symmetric about the start of each periodic axis. A sweep costs the square
 * of the number of modes times the vertical nodes. `report.nusselt` is the Nusselt number.
 *
 * @example
 * const flow = await steadyFlow(heatedLayer, poloidalToroidal({ truncation: [5, 4, 3, 2, 2, 2, 1, 1, 1, 0] }));
 */
export function poloidalToroidal(options: PoloidalToroidalOptions = {}): SteadyMethod<Grid> {
  checkOptions('poloidalToroidal options', options, [
    'truncation',
    'accuracy',
    'temperatureRelaxation',
    'velocityRelaxation',
  ]);
  const { temperatureRelaxation, velocityRelaxation = 0.5 } = options;
  for (const [name, part] of Object.entries({ temperatureRelaxation, velocityRelaxation }))
    if (part !== undefined && checkPositive(name, part) > 1) throw invalid(name, 'at most 1', part);
  const accuracy = checkChoice('accuracy', options.accuracy ?? 4, [2, 4], 'UNSUPPORTED');
  const truncation = options.truncation === undefined ? undefined : checkTruncation(options.truncation);
  return {
    name: 'poloidalToroidal',
    citation: 'Buell (1988), J. Comput. Phys. 75, 54',
    order: accuracy,
    capabilities: ['tensor', '2d', '3d', 'periodic', 'wall', 'scalars'],
    maxIterations: 5000,
    advice:
      'Lower temperatureRelaxation or velocityRelaxation, or keep more modes. At a high Rayleigh number or a low Prandtl number there may be no stable steady flow.',
    create: (problem, execution) =>
      convectionSolver(
        problem,
        { truncation, accuracy, temperatureRelaxation, velocityRelaxation },
        execution,
      ),
  };
}
