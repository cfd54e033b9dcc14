import {
  type ArrayInput,
  copyOf,
  type DoubleArray,
  forEachIndex,
  sizeOf,
  toView,
  zeros,
} from '../../core/arrays.js';
import {
  checkBoolean,
  checkFinite,
  checkFunction,
  checkInteger,
  checkOptions,
  invalid,
} from '../../core/checks.js';
import { checkLimit } from '../../core/limits.js';
import { AXIS_NAMES, checkGrid, type Grid } from '../grid.js';
import { type CurvilinearRegions, REGION_KEYS } from './boundaries.js';
import { assembleGrid, type CurvilinearGrid } from './domain.js';

/** Nodes of one curvilinear grid, which with its metrics takes some hundreds of bytes for each. */
const MAX_NODES = 2 ** 23;

/** A grid from a map of the unit square or cube. */
export interface MappedGridOptions extends CurvilinearRegions {
  /** Two or three counts. */
  readonly cells: readonly number[];
  /** The point at s = i / cells[0], t = j / cells[1] and r = k / cells[2]. */
  readonly position: (s: number, t: number, r: number) => readonly number[];
  /** Per direction. The two ends of a periodic one coincide, or differ by one translation. */
  readonly periodic?: readonly boolean[];
}

/** A grid through given nodes. */
export interface NodeArrayGridOptions extends CurvilinearRegions {
  /** One array per coordinate, with both ends of every direction, of a periodic one too. */
  readonly nodes: readonly ArrayInput[];
  readonly periodic?: readonly boolean[];
}

/** A tensor grid, whose sides keep their names (`'x.start'` and so on). */
export interface TensorSourceOptions extends CurvilinearRegions {
  readonly grid: Grid;
}

/** @param dimensions The counts of dimensions that the caller has. */
export function checkCellCounts(cells: readonly number[], dimensions: readonly number[] = [2, 3]): number[] {
  if (!Array.isArray(cells) || !dimensions.includes(cells.length))
    throw invalid('cells', `a list of ${dimensions.join(' or ')} counts`, cells);
  const shape = cells.map((count, dim) => checkInteger(`cells[${dim}]`, count, 2) + 1);
  checkLimit('the number of nodes of a curvilinear grid', sizeOf(shape), MAX_NODES);
  return shape;
}

export function checkPeriodic(periodic: readonly boolean[] | undefined, dimensions: number): boolean[] {
  if (periodic === undefined) return new Array<boolean>(dimensions).fill(false);
  if (!Array.isArray(periodic) || periodic.length !== dimensions)
    throw invalid('periodic', `a list of ${dimensions} booleans`, periodic);
  return Array.from(periodic, (wraps, dim) => checkBoolean(`periodic[${dim}]`, wraps));
}

/** Calls a user's function of some parameters, which must give a point. */
export function pointOf(
  name: string,
  fn: (s: number, t: number, r: number) => readonly number[],
  parameters: readonly number[],
  dimensions: number,
): readonly number[] {
  const point = fn(parameters[0], parameters[1] ?? 0, parameters[2] ?? 0);
  if (point?.length !== dimensions || !point.every?.(Number.isFinite))
    throw invalid(`${name}(${parameters.join(', ')})`, `a list of ${dimensions} finite numbers`, point);
  return point;
}

export function cornersFrom(
  shape: readonly number[],
  place: (index: readonly number[]) => readonly number[],
): DoubleArray[] {
  const corners = shape.map(() => zeros(shape));
  forEachIndex(shape, (index, flat) => {
    const point = place(index);
    for (let c = 0; c < shape.length; c++) corners[c].data[flat] = point[c];
  });
  return corners;
}

function fromMap(options: MappedGridOptions): CurvilinearGrid {
  checkOptions('curvilinearGrid options', options, ['cells', 'position', 'periodic', ...REGION_KEYS]);
  const { cells, position } = options;
  const shape = checkCellCounts(cells);
  checkFunction('position', position);
  const periodic = checkPeriodic(options.periodic, shape.length);
  const parameters = (index: readonly number[]): number[] => index.map((i, dim) => i / cells[dim]);
  const corners = cornersFrom(shape, (index) =>
    pointOf('position', position, parameters(index), shape.length),
  );
  return assembleGrid(corners, periodic, options);
}

function fromNodes(options: NodeArrayGridOptions): CurvilinearGrid {
  checkOptions('curvilinearGrid options', options, ['nodes', 'periodic', ...REGION_KEYS]);
  const { nodes } = options;
  if (!Array.isArray(nodes) || (nodes.length !== 2 && nodes.length !== 3))
    throw invalid('nodes', 'a list of 2 or 3 arrays, one per coordinate', nodes);
  const { shape } = toView('nodes[0]', nodes[0]);
  if (shape.length !== nodes.length)
    throw invalid('the dimensions of nodes[0]', String(nodes.length), shape.length, 'SHAPE_MISMATCH');
  checkCellCounts(shape.map((count) => count - 1));
  const corners = nodes.map((array, c) => copyOf(toView(`nodes[${c}]`, array, shape)));
  forEachIndex(shape, (index, flat) => {
    const c = corners.findIndex(({ data }) => !Number.isFinite(data[flat]));
    if (c >= 0) checkFinite(`nodes[${c}][${index.join(', ')}]`, corners[c].data[flat]);
  });
  return assembleGrid(corners, checkPeriodic(options.periodic, shape.length), options);
}

function fromTensor(options: TensorSourceOptions): CurvilinearGrid {
  checkOptions('curvilinearGrid options', options, ['grid', ...REGION_KEYS]);
  const { axes } = checkGrid('grid', options.grid);
  if (axes.some((line) => line.mapping?.unbounded))
    throw invalid('grid', 'bounded along every axis', options.grid, 'UNSUPPORTED');
  const corners = cornersFrom(checkCellCounts(axes.map((line) => line.cells)), (index) =>
    index.map((i, dim) => axes[dim].nodes[i] ?? axes[dim].to),
  );
  const periodic = axes.map((line) => line.periodic);
  return assembleGrid(corners, periodic, options, AXIS_NAMES);
}

/**
 * Builds a curvilinear grid in two or three dimensions from a function, from node arrays or from a tensor grid.
 * It may be of either handedness. A folded or degenerate cell is refused. At most 2²³ nodes.
 *
 * @example
 * curvilinearGrid({ cells: [32, 16], position: (s, t) => [4 * s, t * (1 + 0.2 * Math.sin(6 * s))] });
 * curvilinearGrid({ nodes: [x, y], periodic: [false, true] });
 * curvilinearGrid({ grid: g, blocked: { step: (x, y) => x < 2 && y > 1 } });
 */
export function curvilinearGrid(
  options: MappedGridOptions | NodeArrayGridOptions | TensorSourceOptions,
): CurvilinearGrid {
  if (typeof options !== 'object' || options === null) return fromMap(options);
  return 'nodes' in options ? fromNodes(options) : 'grid' in options ? fromTensor(options) : fromMap(options);
}
