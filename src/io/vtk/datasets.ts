// Each kind of domain as a VTK data set: its geometry, and the order of values on it.
import { copyInto, type Strided, sizeOf, withEntry, wrap, zeros } from '../../core/arrays.js';
import { invalid } from '../../core/checks.js';
import type { Axis, Location } from '../../grid/axis.js';
import type { BlockDomain } from '../../grid/blocks/domain.js';
import type { CurvilinearGrid } from '../../grid/curvilinear/domain.js';
import { locationsIn } from '../../grid/field.js';
import { AXIS_NAMES, type Grid, type Placement } from '../../grid/grid.js';
import type { Mesh, MeshCells } from '../../grid/mesh/mesh.js';
import { columnMajor, copyTransposed, layersOf } from '../bytes.js';
import { type BuiltInDomain, blockValues, placeOnCells, placeOnGrid } from '../domains.js';
import type { VtkDocument } from './document.js';

/** One checked component of a field. */
export interface Component {
  readonly at: Location;
  /** Writes every `step`th value from `offset`, on the points or on the cells. */
  fill(out: Float64Array, step: number, offset: number, at: Location): void;
}

export interface Dataset {
  readonly type: 'RectilinearGrid' | 'StructuredGrid' | 'UnstructuredGrid';
  readonly counts: Readonly<Record<Location, number>>;
  /** Of a structured set. */
  readonly cells?: readonly number[];
  /** Per cell, 1 if it is not to be shown. */
  readonly hidden?: Uint8Array;
  /** Whether values at the nodes can be averaged into the cells, as staggered vectors need. */
  readonly averages: boolean;
  geometry(document: VtkDocument): string;
  component(name: string, values: unknown, at?: Placement): Component;
}

/** A field's own location comes before the one given for plain arrays. */
const placementOf = (values: unknown, at?: Placement): Placement | undefined =>
  locationsIn(values) ? undefined : at;

/** Copies into a box that may be one longer along periodic directions, where it repeats the first layer. */
function fillBox(box: Strided, source: Strided): void {
  copyTransposed({ ...box, shape: source.shape }, source);
  for (const [dim, length] of source.shape.entries()) {
    if (box.shape[dim] > length) copyInto(layersOf(box, dim, length, 1), layersOf(box, dim, 0, 1));
  }
}

/** The mean of the two sides of each cell along one axis. */
function cellMeans(source: Strided, dim: number, cells: number): Strided {
  const shape = withEntry(source.shape, dim, cells);
  const sides = zeros(withEntry(shape, dim, cells + 1));
  fillBox(sides, source);
  const [low, high] = [zeros(shape), zeros(shape)];
  copyInto(low, layersOf(sides, dim, 0, cells));
  copyInto(high, layersOf(sides, dim, 1, cells));
  for (let n = 0; n < low.data.length; n++) low.data[n] = (low.data[n] + high.data[n]) / 2;
  return low;
}

/** Both ends of every cell of finite size. */
const cornersOf = ({ nodes, periodic, to }: Axis): Float64Array =>
  (periodic ? new Float64Array(nodes.length + 1).map((_, i) => nodes[i] ?? to) : nodes).filter(
    Number.isFinite,
  );

function gridDataset(domain: Grid): Dataset & { readonly corners: Float64Array[] } {
  const { axes } = domain;
  const corners = axes.map(cornersOf);
  const cells = corners.map(({ length }) => length - 1);
  const shapes = { nodes: corners.map(({ length }) => length), centers: cells };
  if (cells.some((count) => count < 1))
    throw invalid('the number of finite cells on each axis', '1 or more', cells);
  return {
    type: 'RectilinearGrid',
    counts: { nodes: sizeOf(shapes.nodes), centers: sizeOf(cells) },
    cells,
    corners,
    averages: true,
    geometry(document) {
      const lines = AXIS_NAMES.map((name, dim) =>
        document.reals(name, corners[dim]?.length ?? 1, 1, (out) => out.set(corners[dim] ?? [0])),
      );
      return `<Coordinates>\n${lines.join('\n')}\n</Coordinates>`;
    },
    component(name, values, placement) {
      const { view, at } = placeOnGrid(name, domain, values, placementOf(values, placement));
      return {
        at: at.includes('centers') ? 'centers' : 'nodes',
        fill(out, step, offset, target) {
          let source: Strided = view;
          for (const [dim, line] of axes.entries()) {
            if (at[dim] !== target) source = cellMeans(source, dim, line.cells);
            if (line.mapping?.unbounded) source = layersOf(source, dim, 1, shapes[target][dim]);
          }
          fillBox(columnMajor(out, shapes[target], step, offset), source);
        },
      };
    },
  };
}

function pointsOf(document: VtkDocument, coordinates: readonly Strided[]): string {
  const fill = (out: Float64Array): void => {
    for (const [c, line] of coordinates.entries()) copyTransposed(columnMajor(out, line.shape, 3, c), line);
  };
  return `<Points>\n${document.reals('points', sizeOf(coordinates[0].shape), 3, fill)}\n</Points>`;
}

function cellComponent(
  domain: CurvilinearGrid | Mesh,
  shapes: Record<Location, readonly number[]>,
): Dataset['component'] {
  return (name, values, placement) => {
    const { view, at } = placeOnCells(name, domain, values, placementOf(values, placement));
    return { at, fill: (out, step, offset) => fillBox(columnMajor(out, shapes[at], step, offset), view) };
  };
}

function curvilinearDataset(domain: CurvilinearGrid): Dataset {
  const { cells, corners, solid } = domain;
  const flags = solid && new Float64Array(solid.length);
  if (flags) copyTransposed(columnMajor(flags, cells), wrap(new Float64Array(solid), cells));
  return {
    type: 'StructuredGrid',
    counts: { nodes: corners[0].size, centers: sizeOf(cells) },
    cells,
    hidden: flags && new Uint8Array(flags),
    averages: false,
    geometry: (document) => pointsOf(document, corners),
    component: cellComponent(domain, { nodes: corners[0].shape, centers: cells }),
  };
}

/** VTK's numbers for a triangle, a quadrilateral and a hexahedron, by their counts of nodes. */
const CELL_TYPES: Readonly<Record<number, number>> = { 3: 5, 4: 9, 8: 12 };

function unstructured({
  coordinates,
  cellStarts,
  cellNodes,
}: MeshCells): Omit<Dataset, 'component' | 'averages'> {
  const ends = cellStarts.subarray(1);
  return {
    type: 'UnstructuredGrid',
    counts: { nodes: coordinates[0].length, centers: ends.length },
    geometry: (document) =>
      [
        pointsOf(
          document,
          coordinates.map((line) => wrap(line, [line.length])),
        ),
        '<Cells>',
        document.integers('connectivity', cellNodes),
        document.integers('offsets', ends),
        document.integers(
          'types',
          new Uint8Array(ends.length).map((_, c) => CELL_TYPES[ends[c] - cellStarts[c]]),
        ),
        '</Cells>',
      ].join('\n'),
  };
}

/** The blocks one after another, each with its own copy of the nodes on an interface. */
function blockDataset(domain: BlockDomain): Dataset {
  const parts = domain.blocks.map(({ grid }) => gridDataset(grid));
  const [x, y, cellNodes]: number[][] = [[], [], []];
  for (const {
    corners: [across, up],
  } of parts) {
    for (let j = 0; j < up.length; j++) {
      for (let i = 0; i < across.length; i++) {
        const n = x.length;
        if (i > 0 && j > 0) cellNodes.push(n - across.length - 1, n - across.length, n, n - 1);
        x.push(across[i]);
        y.push(up[j]);
      }
    }
  }
  return {
    ...unstructured({
      coordinates: [new Float64Array(x), new Float64Array(y)],
      cellStarts: new Int32Array(cellNodes.length / 4 + 1).map((_, cell) => 4 * cell),
      cellNodes: new Int32Array(cellNodes),
    }),
    averages: true,
    component(name, values, placement) {
      const pieces = blockValues(name, domain, values, placement).map((own, k) =>
        parts[k].component(`${name}[${k}]`, own, placement),
      );
      return {
        at: pieces.some(({ at }) => at === 'centers') ? 'centers' : 'nodes',
        fill(out, step, offset, at) {
          for (let k = 0, next = offset; k < parts.length; next += step * parts[k++].counts[at])
            pieces[k].fill(out, step, next, at);
        },
      };
    },
  };
}

export function datasetOf(domain: BuiltInDomain): Dataset {
  if (domain.kind === 'tensor') return gridDataset(domain);
  if (domain.kind === 'blocks') return blockDataset(domain);
  if (domain.kind === 'curvilinear') return curvilinearDataset(domain);
  const component = cellComponent(domain, { nodes: [domain.nodeCount], centers: [domain.cellCount] });
  return { ...unstructured(domain), averages: false, component };
}
