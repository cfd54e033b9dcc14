// The subgrid viscosity of Vedy, Viazzo and Schiestel (2003), eqs 39 and 40, at the cell centers.
import { sizeOf } from '../../../core/arrays.js';
import {
  checkFunction,
  checkNonNegative,
  checkOptions,
  checkPositive,
  invalid,
} from '../../../core/checks.js';
import { forEachPoint, type PositionFunction } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import { cellWidths } from '../../../operators/ghosts.js';
import { tensorSides } from '../../parts/tensor/sides.js';
import { centerLocation } from '../../parts/tensor/staggered/layout.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { SpanMean } from './span.js';

export interface TwoLayerOptions {
  /** Smagorinsky's. Default 0.2. */
  readonly constant?: number;
  /**
   * The cap on the cell widths in the mixing length. Nearer than this to a wall, the cap is 0.41 times the distance.
   * Default: 1/20 of the shortest bounded axis.
   */
  readonly lengthLimit?: number;
  /** Default: the distance to the nearest side that is a wall. It must not vary along a periodic axis. */
  readonly wallDistance?: PositionFunction;
  /** Of the Gaussian filter along periodic axes, in cells. Default 2, and 0 for none. */
  readonly filterWidth?: number;
}

export type TwoLayerModel = TwoLayerOptions & { readonly constant: number; readonly filterWidth: number };

const KARMAN = 0.41;

export function checkTwoLayer(options: TwoLayerOptions): TwoLayerModel {
  checkOptions('twoLayerModel', options, ['constant', 'lengthLimit', 'wallDistance', 'filterWidth']);
  const { constant = 0.2, filterWidth = 2, lengthLimit, wallDistance } = options;
  if (lengthLimit !== undefined) checkPositive('twoLayerModel.lengthLimit', lengthLimit);
  if (wallDistance !== undefined) checkFunction('twoLayerModel.wallDistance', wallDistance);
  return {
    constant: checkPositive('twoLayerModel.constant', constant),
    filterWidth: checkNonNegative('twoLayerModel.filterWidth', filterWidth),
    lengthLimit,
    wallDistance,
  };
}

function distanceToWalls(problem: CheckedProblem<Grid>): PositionFunction {
  const walls = tensorSides(problem).filter(({ condition }) => condition.kind === 'wall');
  const { axes } = problem.domain;
  return (...point) =>
    Math.min(
      ...walls.map(({ dim, end }) => Math.abs(point[dim] - (end === 0 ? axes[dim].from : axes[dim].to))),
    );
}

/** For each point of a row-major array, its neighbour nearest to a wall; -1 if none is nearer than itself. */
function towardWalls(shape: readonly number[], distances: Float64Array): Int32Array {
  return Int32Array.from(distances, (_, own) => {
    let best = own;
    for (const [dim, count] of shape.entries()) {
      const stride = sizeOf(shape.slice(dim + 1));
      const index = Math.floor(own / stride) % count;
      for (const side of [-1, 1])
        if (index + side >= 0 && index + side < count && distances[own + side * stride] < distances[best])
          best = own + side * stride;
    }
    return best === own ? -1 : best;
  });
}

/** A function that replaces the squared strain rate 2 S:S by the subgrid viscosity. */
export function twoLayerViscosity(
  problem: CheckedProblem<Grid>,
  model: TwoLayerModel,
): (values: Float64Array) => void {
  const { domain, viscosity } = problem;
  const { axes } = domain;
  const bounded = axes.filter(({ periodic }) => !periodic);
  const {
    constant,
    wallDistance = distanceToWalls(problem),
    lengthLimit = Math.min(...bounded.map(({ from, to }) => to - from)) / 20,
  } = model;
  const shape = domain.shape('centers');
  const span = new SpanMean(
    shape,
    axes.map(({ periodic }) => periodic),
  );
  const { groups } = span;
  const widths = axes.map((line) =>
    cellWidths(line, 'centers').map((width) => (line.periodic ? 2 * width : width)),
  );
  const [distances, outer, inner, meanSquare] = [0, 1, 2, 3].map(() => span.means.slice());
  let seen = 0;
  forEachPoint(domain, centerLocation(domain), (x, y, z, flat) => {
    if (groups[flat] !== seen) return;
    const distance = wallDistance(x, y, z);
    if (!(distance >= 0))
      throw invalid(`twoLayerModel.wallDistance at (${x}, ${y}, ${z})`, '0 or more', distance);
    const cap = distance < lengthLimit ? KARMAN * distance : lengthLimit;
    const sizes = widths.map((own, dim) =>
      Math.min(own[Math.floor(flat / sizeOf(shape.slice(dim + 1))) % shape[dim]], cap),
    );
    const length = sizes.reduce((product, size) => product * size) ** (1 / sizes.length);
    distances[seen] = distance;
    outer[seen] = (constant * length) ** 2;
    inner[seen++] = (constant ** 2 * length ** 4) / (27 * KARMAN * viscosity);
  });
  const parents = towardWalls(
    bounded.map(({ cells }) => cells),
    distances,
  );
  const outward = Int32Array.from(distances.keys()).sort((a, b) => distances[a] - distances[b] || 0);
  const isOuter = new Uint8Array(distances.length);

  return (values) => {
    meanSquare.set(span.of(values));
    for (let n = 0; n < values.length; n++) values[n] = Math.sqrt(values[n]);
    const meanRate = span.of(values);
    // The inner layer ends where its mean viscosity first reaches that of the outer one.
    for (let k = 0; k < outward.length; k++) {
      const g = outward[k];
      const reached = meanRate[g] > 0 && inner[g] * meanSquare[g] >= outer[g] * meanRate[g];
      isOuter[g] = reached || distances[g] === Infinity || (parents[g] >= 0 && isOuter[parents[g]]) ? 1 : 0;
    }
    for (let n = 0; n < values.length; n++) {
      const g = groups[n];
      values[n] *= isOuter[g] ? outer[g] : inner[g] * values[n];
    }
  };
}
