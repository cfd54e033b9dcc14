import { type ArrayInput, checkShape, isLine, type LineInput, type Strided, toLine } from '../core/arrays.js';
import { checkFinite, checkOptions, invalid } from '../core/checks.js';
import { checkLimit, MAX_FIELD_SIZE } from '../core/limits.js';
import { type Axis, cellCoordinate, type Location } from '../grid/axis.js';
import { locatedView } from '../grid/field.js';
import { checkGrid, type Grid, locationsOf, type Placement } from '../grid/grid.js';
import { ghostCoordinate } from './ghosts.js';
import { lagrangeWeights } from './lagrange.js';
import { checkPointCount, windowStart, wrapIndex } from './windows.js';

export interface PointInterpolationOptions {
  /** Where the values sit. Default `'nodes'`. */
  readonly at?: Placement;
  /** The number of points along each axis, which is the order of accuracy: 1 to 10. Default 6. */
  readonly accuracy?: number;
}

/** Evaluates fields at fixed points. */
export interface PointInterpolation {
  /** One value per point. With `out`, it allocates no array of values. */
  apply(values: ArrayInput, options?: { readonly out?: Float64Array }): Float64Array;
}

/** Per point, `count` indices and weights along one axis. */
interface AxisWeights {
  readonly indices: Int32Array;
  readonly weights: Float64Array;
}

/** A coordinate inside the axis: wrapped if that is periodic, and otherwise allowed only round-off beyond it. */
function inside(name: string, line: Axis, x: number): number {
  const { from, to, centers } = line;
  checkFinite(name, x);
  if (line.periodic) return from + wrapIndex(x - from, to - from);
  const [low, high] = Number.isFinite(from) ? [from, to] : [centers[0], centers[line.cells - 1]];
  const slack = 4 * Number.EPSILON * Math.max(Math.abs(low), Math.abs(high));
  if (x < low - slack || x > high + slack) throw invalid(name, `from ${low} to ${high}`, x);
  return x;
}

/** The cell coordinate of the middle of the half cell that holds x. */
function halfCellOf(line: Axis, x: number): number {
  let [low, high] = [0, line.cells];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (line.nodes[middle] <= x) low = middle;
    else high = middle;
  }
  return low + (x < line.centers[low] ? 0.25 : 0.75);
}

function axisWeights(line: Axis, at: Location, coordinates: readonly number[], count: number): AxisWeights {
  const indices = new Int32Array(coordinates.length * count);
  const weights = new Float64Array(indices.length);
  for (const [p, x] of coordinates.entries()) {
    const first = windowStart(line, at, halfCellOf(line, x), count);
    const points = Array.from({ length: count }, (_, k) =>
      ghostCoordinate(line, cellCoordinate(at, first + k)),
    );
    weights.set(lagrangeWeights(points, x, 0), p * count);
    for (let k = 0; k < count; k++) indices[p * count + k] = wrapIndex(first + k, line[at].length);
  }
  return { indices, weights };
}

/**
 * Interpolation from a grid to arbitrary points, by tensor products of local polynomials. It keeps its order on
 * any nodes, and costs accuracy^dimensions per point. A periodic coordinate wraps around; any other must lie on
 * its axis, and between the outermost centers if that is infinite.
 *
 * @param points One list of coordinates per point. In one dimension, bare numbers will do.
 * @example
 * pointInterpolation(g, [[0.3, 0.5], [0.7, 0.1]]).apply(f); // two values
 */
export function pointInterpolation(
  domain: Grid,
  points: LineInput | readonly LineInput[],
  options: PointInterpolationOptions = {},
): PointInterpolation {
  const { axes } = checkGrid('domain', domain);
  checkOptions('point interpolation options', options, ['at', 'accuracy']);
  const at = locationsOf(options.at ?? 'nodes', axes.length);
  const count = checkPointCount(options.accuracy);
  if (!isLine(points)) throw invalid('points', 'a list of points', points);
  const total = points.length;
  checkLimit('the number of points times accuracy', total * count, MAX_FIELD_SIZE);
  const listed = Array.from(points as ArrayLike<number | LineInput>, (point, p) =>
    toLine(`points[${p}]`, typeof point === 'number' ? [point] : point, axes.length),
  );
  const along = axes.map((line, dim) => {
    const coordinates = listed.map((point, p) => inside(`points[${p}][${dim}]`, line, point[dim]));
    return axisWeights(line, at[dim], coordinates, count);
  });

  function valueAt(view: Strided, first: number, dim: number, start: number): number {
    const { indices, weights } = along[dim];
    const last = dim === axes.length - 1;
    let sum = 0;
    for (let k = first; k < first + count; k++) {
      const index = start + indices[k] * view.stride[dim];
      sum += weights[k] * (last ? view.data[index] : valueAt(view, first, dim + 1, index));
    }
    return sum;
  }

  // Results wait here, since `out` may be part of the input.
  const results = new Float64Array(total);
  return {
    apply(values, applyOptions = {}) {
      checkOptions('options', applyOptions, ['out']);
      const view = locatedView('values', values, domain, at);
      const { out = new Float64Array(total) } = applyOptions;
      if (!(out instanceof Float64Array)) throw invalid('out', 'a Float64Array', out);
      checkShape('out', [out.length], [total]);
      for (let p = 0; p < total; p++) results[p] = valueAt(view, p * count, 0, view.offset);
      out.set(results);
      return out;
    },
  };
}
