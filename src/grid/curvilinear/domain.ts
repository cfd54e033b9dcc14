import { type DoubleArray, forEachIndex, withEntry, zeros } from '../../core/arrays.js';
import { invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import { maxAbs } from '../../core/reductions.js';
import { checkLocation, type Location } from '../axis.js';
import { type CurvilinearRegions, type Layout, layOut } from './boundaries.js';
import { type Corners, cellCenters, cellVolumes, checkCells } from './cells.js';
import { describePoint } from './frame.js';
import { type Lattice, lattice, nodeShape } from './lattice.js';

/** The names of the index directions, in boundary names and options. */
export const DIRECTION_NAMES = ['i', 'j', 'k'] as const;
export type DirectionName = (typeof DIRECTION_NAMES)[number];

/** A structured grid that is fitted to a boundary. Fields on it are row-major. Treat its arrays as read-only. */
export interface CurvilinearGrid {
  readonly kind: 'curvilinear';
  readonly dimensions: number;
  /** The number of cells along each direction. */
  readonly cells: readonly number[];
  readonly periodic: readonly boolean[];
  /** Per direction, the translation across its seam. It is 0 where the grid closes on itself or has no seam. */
  readonly periods: readonly (readonly number[])[];
  /** One array per coordinate. A periodic direction leaves out the last node, which repeats the first. */
  readonly nodes: readonly DoubleArray[];
  /** The nodes with the seams repeated: `cells + 1` along every direction. */
  readonly corners: readonly DoubleArray[];
  /** The mean of the corners of each cell. */
  readonly centers: readonly DoubleArray[];
  /** -1 if the directions are left-handed. */
  readonly orientation: 1 | -1;
  /** Per cell, 1 if it is blocked out. Undefined if none is. */
  readonly solid: Uint8Array | undefined;
  /** The sides (`'i.start'`, `'j.end'` and so on) that touch the fluid, the patches, and the blocked regions. */
  readonly boundaryNames: readonly string[];
  /** The shape of a field at the nodes, or at `at`. */
  shape(at?: Location): number[];
}

/** What the library knows of a grid and its users do not. */
export interface GridParts extends Layout {
  readonly lattice: Lattice;
  /** Per cell. */
  readonly volumes: Float64Array;
}

const parts: WeakMap<object, GridParts> = new WeakMap();

export function gridPartsOf(domain: CurvilinearGrid, name: string = 'grid'): GridParts {
  const found = parts.get(domain);
  if (!found) throw invalid(name, 'a curvilinear grid, as from curvilinearGrid()', domain);
  return found;
}

/** Points closer than this part of the grid's extent are the same point. */
const SAME_POINT = 1e-9;

/** The distance within which two of these points count as one, given their extent and round-off. */
export function meetingDistance(corners: Corners): number {
  const extents = corners.map(({ data }) => maxAbs(data.map((value) => value - data[0])));
  const far = Math.max(...corners.map(({ data }) => maxAbs(data)));
  return SAME_POINT * Math.hypot(...extents) + 16 * Number.EPSILON * far;
}

/** The translation across a seam. The last layer of corners is set to the first plus this, exactly. */
function closeSeam(corners: Corners, dim: number, direction: string): number[] {
  const { shape, stride } = corners[0];
  const across = (shape[dim] - 1) * stride[dim];
  const near = meetingDistance(corners);
  const gapAt = (point: number): number[] => corners.map(({ data }) => data[point + across] - data[point]);
  const period = gapAt(0).map((value) => (Math.abs(value) > near ? value : 0));
  forEachIndex(withEntry(shape, dim, 1), (index) => {
    const point = index.reduce((sum, i, d) => sum + i * stride[d], 0);
    const gap = gapAt(point);
    if (gap.some((value, c) => Math.abs(value - period[c]) > near)) {
      const message =
        `the ends of periodic direction ${direction} must coincide or differ by one translation; they differ by ` +
        `${describePoint(period)} at the first node, and by ${describePoint(gap)} at node [${index.join(', ')}]`;
      throw new PadeflowError('INVALID_ARGUMENT', message);
    }
    for (const [c, { data }] of corners.entries()) data[point + across] = data[point] + period[c];
  });
  return period;
}

/**
 * Checks finite, row-major corners, which it keeps, and makes them a grid.
 *
 * @param regions Or the layout of another grid with these cells.
 */
export function assembleGrid(
  corners: Corners,
  periodic: readonly boolean[],
  regions: CurvilinearRegions | Layout,
  directions: readonly string[] = DIRECTION_NAMES,
): CurvilinearGrid {
  const cells = corners[0].shape.map((count) => count - 1);
  const periods = periodic.map((wraps, dim) =>
    Object.freeze(wraps ? closeSeam(corners, dim, directions[dim]) : cells.map(() => 0)),
  );
  const at = lattice(cells, periodic);
  const centers = cellCenters(corners, at);
  const orientation = checkCells(corners, at, centers);
  const { solid, boundaries } =
    'boundaries' in regions ? regions : layOut(corners, centers, at, periodic, directions, regions);
  const nodes = corners.map(({ data }) => {
    const own = zeros(nodeShape(cells, periodic));
    for (let point = data.length - 1; point >= 0; point--) own.data[at.nodeOf[point]] = data[point];
    return own;
  });
  const domain: CurvilinearGrid = Object.freeze({
    kind: 'curvilinear',
    dimensions: cells.length,
    cells: Object.freeze(cells),
    periodic: Object.freeze([...periodic]),
    periods: Object.freeze(periods),
    nodes: Object.freeze(nodes),
    corners: Object.freeze([...corners]),
    centers: Object.freeze(centers),
    orientation,
    solid,
    boundaryNames: Object.freeze([...boundaries.keys()]),
    shape: (location: Location = 'nodes'): number[] =>
      checkLocation('at', location) === 'nodes' ? nodeShape(cells, periodic) : [...cells],
  });
  parts.set(domain, { solid, boundaries, lattice: at, volumes: cellVolumes(corners, at, orientation) });
  return domain;
}

/** The volume of fluid that each node or cell stands for. It is 0 inside blocked regions. */
export function fluidVolumes(domain: CurvilinearGrid, at: Location): Float64Array {
  const { solid, volumes, lattice: indices } = gridPartsOf(domain);
  const fluid = volumes.map((volume, cell) => (solid?.[cell] ? 0 : volume));
  if (at === 'centers') return fluid;
  const { origins, offsets, nodeOf } = indices;
  const shares = new Float64Array(indices.nodeCount);
  for (let cell = 0; cell < fluid.length; cell++) {
    for (const offset of offsets) shares[nodeOf[origins[cell] + offset]] += fluid[cell] / offsets.length;
  }
  return shares;
}

/** Remembers what `make` gives for each grid and key, for as long as the grid lives. */
export function perGrid<Value>(
  cache: WeakMap<object, Map<string, Value>>,
  domain: object,
  key: string,
  make: () => Value,
): Value {
  const known = cache.get(domain) ?? new Map<string, Value>();
  cache.set(domain, known);
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Value;
}
