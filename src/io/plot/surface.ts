// A field on any domain as polygons in a plane, with a value at each corner. All field plots draw these.
import { copyOf } from '../../core/arrays.js';
import { checkFinite, checkOptions, invalid } from '../../core/checks.js';
import type { Axis, Location } from '../../grid/axis.js';
import type { CurvilinearGrid } from '../../grid/curvilinear/domain.js';
import { AXIS_NAMES, type Grid, type Placement } from '../../grid/grid.js';
import { type Mesh, type MeshCells, nodesOfCell } from '../../grid/mesh/mesh.js';
import {
  type BuiltInDomain,
  blockValues,
  checkDomain,
  fluidCells,
  placeOnCells,
  placeOnGrid,
} from '../domains.js';
import { cutCells } from './cut.js';
import { extremesOf, type Interval } from './scale.js';

/** The plane through a three-dimensional field: one coordinate and its value. */
export type PlaneSlice = { readonly x: number } | { readonly y: number } | { readonly z: number };

export interface Surface extends MeshCells {
  readonly values: Float64Array;
  /** The field's own values, where `values` were extrapolated or averaged from them. */
  readonly samples: Float64Array;
}

/** The plane on which coordinate `dim` is `position`. */
export interface Plane {
  readonly dim: number;
  readonly position: number;
}

/** A position along an axis, whose value is a blend of two entries of a field. */
type Blend = readonly [position: number, first: number, second: number, weight: number];

/** The field's points, and the ends of the axis by linear extrapolation or across the seam. */
function blendsAlong(line: Axis, at: Location): Blend[] {
  const { from, to, periodic } = line;
  const points = line[at];
  const last = points.length - 1;
  const own = Array.from(points, (position, i): Blend => [position, i, i, 0]);
  const end = (position: number, near: number, far: number): Blend =>
    periodic
      ? [position, last, 0, (to - points[last]) / (to - points[last] + points[0] - from)]
      : [position, near, far, last === 0 ? 0 : (position - points[near]) / (points[far] - points[near])];
  const all: Blend[] =
    at === 'centers'
      ? [end(from, 0, Math.min(1, last)), ...own, end(to, last, Math.max(last - 1, 0))]
      : periodic
        ? [...own, [to, 0, 0, 0]]
        : own;
  return all.filter(([position]) => Number.isFinite(position));
}

/** Leaves out an entry of no weight, which may not be finite. */
const mix = (a: number, b: number, weight: number): number =>
  weight === 0 ? a : weight === 1 ? b : a + weight * (b - a);

function checkInside({ dim, position }: Plane, [low, high]: Interval): void {
  if (position < low || position > high)
    throw invalid(`slice.${AXIS_NAMES[dim]}`, `from ${low} to ${high}`, position);
}

function gridSurface(
  name: string,
  domain: Grid,
  field: unknown,
  placement?: Placement,
  plane?: Plane,
): Surface {
  const { view, at } = placeOnGrid(name, domain, field, placement);
  const { data, stride, offset } = view;
  const blends = domain.axes.map((line, dim) => blendsAlong(line, at[dim]));
  const [across, up] = [0, 1, 2].filter((dim) => dim !== plane?.dim);
  let read = (index: number): number => data[index];
  if (plane) {
    const layers = blends[plane.dim];
    checkInside(plane, [layers[0][0], layers[layers.length - 1][0]]);
    const above = layers.findIndex(([position]) => position >= plane.position);
    const [low, high] = [layers[Math.max(above - 1, 0)], layers[above]];
    const part = above === 0 ? 0 : (plane.position - low[0]) / (high[0] - low[0]);
    const step = stride[plane.dim];
    const on = ([, first, second, weight]: Blend, index: number): number =>
      mix(data[index + first * step], data[index + second * step], weight);
    read = (index) => mix(on(low, index), on(high, index), part);
  }
  const [columns, rows] = [view.shape[across], view.shape[up]];
  const samples = new Float64Array(columns * rows);
  for (let i = 0; i < columns; i++) {
    for (let j = 0; j < rows; j++) samples[i * rows + j] = read(offset + i * stride[across] + j * stride[up]);
  }
  const [xs, ys] = [blends[across], blends[up]];
  const [x, y, values] = [0, 1, 2].map(() => new Float64Array(xs.length * ys.length));
  const cellNodes = new Int32Array(4 * Math.max(xs.length - 1, 0) * Math.max(ys.length - 1, 0));
  for (let i = 0, n = 0, k = 0; i < xs.length; i++) {
    const [position, left, right, weight] = xs[i];
    for (let j = 0; j < ys.length; j++, n++) {
      const row = ys[j];
      x[n] = position;
      y[n] = row[0];
      values[n] = mix(
        mix(samples[left * rows + row[1]], samples[left * rows + row[2]], row[3]),
        mix(samples[right * rows + row[1]], samples[right * rows + row[2]], row[3]),
        weight,
      );
      if (i === 0 || j === 0) continue;
      cellNodes[k++] = n - ys.length - 1;
      cellNodes[k++] = n - 1;
      cellNodes[k++] = n;
      cellNodes[k++] = n - ys.length;
    }
  }
  const cellStarts = new Int32Array(cellNodes.length / 4 + 1).map((_, cell) => 4 * cell);
  return { coordinates: [x, y], cellStarts, cellNodes, values, samples };
}

function cellSurface(
  name: string,
  domain: CurvilinearGrid | Mesh,
  field: unknown,
  placement?: Placement,
  plane?: Plane,
): Surface {
  const { view, at } = placeOnCells(name, domain, field, placement);
  const { data } = copyOf(view);
  const cells = fluidCells(domain);
  const { coordinates, cellStarts, cellNodes, nodeIndex, cellIndex } = cells;
  const centers = domain.kind === 'mesh' ? domain.cellCenters : domain.centers.map((line) => line.data);
  // Points of blocked regions stay NaN, so that they set no range.
  const values = new Float64Array(coordinates[0].length).fill(NaN);
  let samples = values;
  if (at === 'nodes') for (const point of cellNodes) values[point] = data[nodeIndex(point)];
  else {
    samples = new Float64Array(cellStarts.length - 1).map((_, cell) => data[cellIndex(cell)]);
    const [sums, weights] = [new Float64Array(values.length), new Float64Array(values.length)];
    for (const [cell, value] of samples.entries()) {
      for (const point of nodesOfCell(cells, cell)) {
        const distance = Math.hypot(
          ...coordinates.map((line, d) => line[point] - centers[d][cellIndex(cell)]),
        );
        sums[nodeIndex(point)] += value / distance;
        weights[nodeIndex(point)] += 1 / distance;
      }
    }
    for (const point of cellNodes) values[point] = sums[nodeIndex(point)] / weights[nodeIndex(point)];
  }
  if (!plane) return { coordinates, cellStarts, cellNodes, values, samples };
  const extent = extremesOf('domain', [coordinates[plane.dim]]);
  checkInside(plane, extent);
  return cutCells(cells, values, plane, plane.position === extent[0]);
}

function planeOf(domain: BuiltInDomain, slice: PlaneSlice | undefined): Plane | undefined {
  const dimensions =
    domain.kind === 'tensor' ? domain.axes.length : domain.kind === 'blocks' ? 2 : domain.dimensions;
  if (dimensions === 1) throw invalid('the dimensions of domain', '2 or 3 (linePlot draws a line)', 1);
  if (dimensions === 2) {
    if (slice !== undefined) throw invalid('slice', 'left out in two dimensions', slice);
    return undefined;
  }
  if (slice !== undefined) checkOptions('slice', slice, AXIS_NAMES);
  const entries = Object.entries(slice ?? {});
  if (entries.length !== 1) throw invalid('slice', 'one plane, such as { z: 0 }, in three dimensions', slice);
  const [[key, position]] = entries;
  return { dim: 'xyz'.indexOf(key), position: checkFinite(`slice.${key}`, position) };
}

export function surfacesOf(
  name: string,
  domain: BuiltInDomain,
  values: unknown,
  { at, slice }: { readonly at?: Placement; readonly slice?: PlaneSlice },
): Surface[] {
  checkDomain(domain);
  const plane = planeOf(domain, slice);
  if (domain.kind === 'tensor') return [gridSurface(name, domain, values, at, plane)];
  if (domain.kind !== 'blocks') return [cellSurface(name, domain, values, at, plane)];
  return blockValues(name, domain, values, at).map((part, k) =>
    gridSurface(`${name}[${k}]`, domain.blocks[k].grid, part, at),
  );
}
