import type { ArrayInput } from '../core/arrays.js';
import { checkOptions } from '../core/checks.js';
import {
  type Axis,
  cellCoordinate,
  checkAxis,
  checkLocation,
  type Location,
  metricsOf,
} from '../grid/axis.js';
import { locatedView, locationsIn } from '../grid/field.js';
import { checkGrid, type Grid, locationsOf, type Placement } from '../grid/grid.js';
import { exactWeights } from './exact-weights.js';
import { ghostCoordinate } from './ghosts.js';
import { stencilFrom } from './stencils.js';
import { checkPointCount, windowStart, wrapIndex } from './windows.js';

export interface QuadratureOptions<At extends Placement = Placement> {
  /** Where the values sit. Default: where a field says, and otherwise the nodes. */
  readonly at?: At;
  /** The order of accuracy, from 1 to 10. Default 6. */
  readonly accuracy?: number;
}

/**
 * Weights whose sum with the values is the integral over an axis. Each cell integrates the polynomial through
 * the nearest points, so the order holds on any nodes. On an infinite axis they are the trapezoidal rule in the
 * mapping's coordinate, for integrands that decay faster than 1/x².
 *
 * @example
 * quadratureWeights(axis({ cells: 4 }), { accuracy: 2 }); // [1/8, 1/4, 1/4, 1/4, 1/8]
 */
export function quadratureWeights(line: Axis, options: QuadratureOptions<Location> = {}): Float64Array {
  checkAxis('axis', line);
  checkOptions('quadrature options', options, ['at', 'accuracy']);
  const at = checkLocation('at', options.at ?? 'nodes');
  const order = checkPointCount(options.accuracy);
  const slope = line.mapping?.unbounded ? metricsOf(line, at)?.slope : undefined;
  if (slope) return slope.map((value) => (Number.isFinite(value) ? value : 0));
  // As many points on either side of the cell.
  const count = order + ((order + (at === 'nodes' ? 0 : 1)) % 2);
  const cell = stencilFrom(0, [1]);
  const total = new Float64Array(line[at].length);
  for (let i = 0; i < line.cells; i++) {
    const first = windowStart(line, at, i + 0.5, count);
    const place = (offset: number): number => ghostCoordinate(line, i + 0.5 + offset) - line.centers[i];
    const { weights } = exactWeights(
      { degree: 0, output: 'averages' },
      cell,
      cellCoordinate(at, first) - i - 0.5,
      count,
      place,
    );
    for (let k = 0; k < count; k++)
      total[wrapIndex(first + k, total.length)] += weights[k] * (place(0.5) - place(-0.5));
  }
  return total;
}

/**
 * The integral of a field over its grid, with the `quadratureWeights` of each axis.
 *
 * @example
 * integrateField(g, sample(g, (x, y) => x * y));
 */
export function integrateField(domain: Grid, values: ArrayInput, options: QuadratureOptions = {}): number {
  const { axes } = checkGrid('domain', domain);
  checkOptions('quadrature options', options, ['at', 'accuracy']);
  const at = locationsOf(options.at ?? locationsIn(values) ?? 'nodes', axes.length);
  const { data, stride, offset } = locatedView('values', values, domain, at);
  const weights = axes.map((line, dim) =>
    quadratureWeights(line, { at: at[dim], accuracy: options.accuracy }),
  );
  const integral = (dim: number, start: number): number => {
    const along = weights[dim];
    const last = dim === axes.length - 1;
    let sum = 0;
    for (let i = 0, k = start; i < along.length; i++, k += stride[dim])
      sum += along[i] * (last ? data[k] : integral(dim + 1, k));
    return sum;
  };
  return integral(0, offset);
}
