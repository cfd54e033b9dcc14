import {
  checkFunction,
  checkNonNegative,
  checkOptions,
  checkPositive,
  invalid,
} from '../../../core/checks.js';
import { PadeflowError } from '../../../core/errors.js';
import { nodalFlow } from '../../parts/curvilinear/nodal-flow.js';
import type { FittedDomain } from '../../parts/curvilinear/problem.js';
import type { Capability } from '../../problem/capabilities.js';
import type { SteadyMethod } from '../../run/method.js';
import { blendedSolver } from './solver.js';
import { localEddies, type WallLayerModel, wallLayerEddies } from './turbulence.js';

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
  '3d',
  'eddyViscosity',
];

export interface BlendedPressureOptions {
  /** The share ε of the compact pressure operator, from 0 to 1. At 0 the pressure may form a checkerboard. Default 0.05. */
  readonly blend?: number;
  /** The local step, in shortest edges over the largest speed. Diffusion may shorten it. Default 1.5. */
  readonly cfl?: number;
  /** The coefficient of implicit residual smoothing, or one per direction. Default 0.6. With 0, keep `cfl` near 0.5. */
  readonly smoothing?: number | readonly number[];
  /** The factor of the pressure sweep, above 0 and up to 1. Default 0.5. */
  readonly pressureRelaxation?: number;
  /** A model that reads profiles along the grid lines that leave walls, such as `baldwinLomax()`. */
  readonly wallLayerModel?: WallLayerModel;
}

function atMostOne(name: string, value: number): number {
  if (value > 1) throw invalid(name, 'at most 1', value);
  return value;
}

/**
 * Steady flow in two or three dimensions with every field at the nodes. The pressure operator blends the exact wide
 * stencil with a little of the compact one, which removes the checkerboard at a small, known cost in continuity.
 * It marches by Runge-Kutta with local steps and residual smoothing. It is of order 2, and an iteration costs
 * O(nodes). Blocked cells are refused.
 *
 * @example
 * await steadyFlow(problem, blendedPressure({ cfl: 2.5, smoothing: [0.6, 0.25, 0.25] }));
 */
export function blendedPressure(options: BlendedPressureOptions = {}): SteadyMethod<FittedDomain> {
  const name = 'blendedPressure';
  checkOptions(`${name} options`, options, [
    'blend',
    'cfl',
    'smoothing',
    'pressureRelaxation',
    'wallLayerModel',
  ]);
  const { wallLayerModel, smoothing: given = 0.6 } = options;
  const blend = atMostOne('blend', checkNonNegative('blend', options.blend ?? 0.05));
  const cfl = checkPositive('cfl', options.cfl ?? 1.5);
  const pressureRelaxation = atMostOne(
    'pressureRelaxation',
    checkPositive('pressureRelaxation', options.pressureRelaxation ?? 0.5),
  );
  const coefficients = Array.isArray(given)
    ? Array.from(given, (value, dim) => checkNonNegative(`smoothing[${dim}]`, value))
    : checkNonNegative('smoothing', given);
  if (wallLayerModel !== undefined)
    checkFunction('wallLayerModel.eddyViscosity', wallLayerModel?.eddyViscosity);
  return {
    name,
    citation:
      'Sotiropoulos and Abdallah (1992), A primitive variable method for the solution of three-dimensional incompressible viscous flows',
    order: 2,
    capabilities: CAPABILITIES,
    maxIterations: 50_000,
    advice: 'Try a smaller cfl, more smoothing or a larger blend.',
    create(problem, execution) {
      const { dimensions, eddyViscosity } = problem;
      const smoothing = Array.isArray(coefficients)
        ? coefficients
        : new Array<number>(dimensions).fill(coefficients);
      if (smoothing.length !== dimensions)
        throw invalid('smoothing', `a number, or a list of ${dimensions}`, given);
      if (wallLayerModel && eddyViscosity) {
        const message = `give one turbulence model; got ${eddyViscosity.name} in the problem and ${wallLayerModel.name} in ${name}`;
        throw new PadeflowError('INVALID_ARGUMENT', message);
      }
      const flow = nodalFlow(problem, { name, accuracy: 2, fewestCells: 4 });
      const eddyField = wallLayerModel
        ? wallLayerEddies(flow, wallLayerModel)
        : eddyViscosity && localEddies(flow, eddyViscosity);
      return blendedSolver(flow, { blend, cfl, pressureRelaxation, smoothing, eddyField }, execution);
    },
  };
}
