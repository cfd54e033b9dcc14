// Orients, checks and measures the cells of a mesh that is being built.
import { invalid } from '../../core/checks.js';
import { PadeflowError } from '../../core/errors.js';
import type { Mesh, MeshCells } from './mesh.js';
import { CellMap, CORNER_BITS, gaussPoints, type ReferencePoint } from './shape.js';

/** How messages name the parts of a mesh: a file has its own numbers for them. */
export interface MeshLabels {
  cell(index: number): string;
  node(index: number): string;
}

type Measures = Pick<Mesh, 'cellVolumes' | 'cellCenters'>;

/** A cell whose volume is below this part of its longest extent, squared or cubed, is flat. */
const FLAT = 1e-13;
/** The moments of a larger cell would overflow. */
const MAX_EXTENT = 1e60;

function extentOf({ coordinates, cellStarts, cellNodes }: MeshCells, cell: number): number {
  let extent = 0;
  for (let d = 0; d < coordinates.length; d++) {
    const line = coordinates[d];
    for (let first = cellStarts[cell], k = first + 1; k < cellStarts[cell + 1]; k++)
      extent = Math.max(extent, Math.abs(line[cellNodes[k]] - line[cellNodes[first]]));
  }
  return extent;
}

/** Records the signed area and the centroid, and returns whether the edges stay apart. */
function measurePolygon(mesh: MeshCells, cell: number, { cellVolumes, cellCenters }: Measures): boolean {
  const { coordinates, cellStarts, cellNodes } = mesh;
  const x = coordinates[0];
  const y = coordinates[1];
  const start = cellStarts[cell];
  const size = cellStarts[cell + 1] - start;
  const origin = cellNodes[start];
  let area = 0;
  let momentX = 0;
  let momentY = 0;
  let turns = 0;
  for (let k = 0; k < size; k++) {
    const a = cellNodes[start + k];
    const b = cellNodes[start + ((k + 1) % size)];
    const c = cellNodes[start + ((k + 2) % size)];
    if (x[a] === x[b] && y[a] === y[b]) return false;
    turns += Math.sign((x[b] - x[a]) * (y[c] - y[b]) - (y[b] - y[a]) * (x[c] - x[b]));
    const part = ((x[a] - x[origin]) * (y[b] - y[origin]) - (y[a] - y[origin]) * (x[b] - x[origin])) / 2;
    area += part;
    momentX += part * (x[a] - x[origin] + (x[b] - x[origin]));
    momentY += part * (y[a] - y[origin] + (y[b] - y[origin]));
  }
  cellVolumes[cell] = area;
  cellCenters[0][cell] = x[origin] + momentX / (3 * area);
  cellCenters[1][cell] = y[origin] + momentY / (3 * area);
  // A bow tie turns as often to the left as to the right.
  return turns * Math.sign(area) >= 2;
}

/** Records the signed volume and the centroid, and returns whether the Jacobian keeps its sign. */
function measureHexahedron(
  map: CellMap,
  points: readonly ReferencePoint[],
  cell: number,
  { cellVolumes, cellCenters }: Measures,
): boolean {
  let volume = 0;
  let signs = 0;
  for (let d = 0; d < 3; d++) cellCenters[d][cell] = 0;
  for (let g = 0; g < 8; g++) {
    const part = map.moveTo(cell, points[g]) / 8;
    volume += part;
    signs += Math.sign(part);
    for (let d = 0; d < 3; d++) cellCenters[d][cell] += part * map.position[d];
  }
  for (let d = 0; d < 3; d++) cellCenters[d][cell] /= volume;
  cellVolumes[cell] = volume;
  return Math.abs(signs) === 8;
}

/** Renumbers a cell from its least node, so that every way of listing it gives one result. */
function reorder(nodes: Int32Array, start: number, size: number, mirror: boolean, old: Int32Array): void {
  let least = 0;
  for (let a = 0; a < size; a++) {
    old[a] = nodes[start + a];
    if (old[a] < old[least]) least = a;
  }
  if (size < 8) {
    for (let a = 0; a < size; a++) nodes[start + a] = old[(least + (mirror ? size - a : a)) % size];
    return;
  }
  const origin = CORNER_BITS[least];
  let first = 0;
  for (let d = 1; d < 3; d++)
    if (old[CORNER_BITS[origin ^ (1 << d)]] < old[CORNER_BITS[origin ^ (1 << first)]]) first = d;
  // Each axis that is reversed changes the handedness, and exchanging two restores it.
  const swap = ((origin ^ (origin >> 1) ^ (origin >> 2)) & 1) ^ Number(mirror);
  const second = (first + 1 + swap) % 3;
  const third = 3 - first - second;
  for (let a = 0; a < 8; a++) {
    const bits = CORNER_BITS[a];
    const moved = ((bits & 1) << first) | (((bits >> 1) & 1) << second) | ((bits >> 2) << third);
    nodes[start + a] = old[CORNER_BITS[origin ^ moved]];
  }
}

function repeatsNode({ cellStarts, cellNodes }: MeshCells, cell: number): boolean {
  for (let a = cellStarts[cell] + 1; a < cellStarts[cell + 1]; a++) {
    for (let b = cellStarts[cell]; b < a; b++) if (cellNodes[a] === cellNodes[b]) return true;
  }
  return false;
}

/** Turns every cell the right way round, in place, and measures it. */
export function orientCells(mesh: MeshCells, labels: MeshLabels): Measures {
  const { coordinates, cellStarts, cellNodes } = mesh;
  const count = cellStarts.length - 1;
  const plane = coordinates.length === 2;
  const cellVolumes = new Float64Array(count);
  const measures = { cellVolumes, cellCenters: coordinates.map(() => new Float64Array(count)) };
  const [map, points, scratch] = [new CellMap(mesh), gaussPoints(3), new Int32Array(8)];
  const measure = (cell: number): boolean =>
    plane ? measurePolygon(mesh, cell, measures) : measureHexahedron(map, points, cell, measures);
  for (let cell = 0; cell < count; cell++) {
    const start = cellStarts[cell];
    const size = cellStarts[cell + 1] - start;
    reorder(cellNodes, start, size, false, scratch);
    const simple = measure(cell);
    const extent = extentOf(mesh, cell);
    const flat = !(Math.abs(cellVolumes[cell]) > FLAT * extent * extent * (plane ? 1 : extent));
    if (extent > MAX_EXTENT)
      throw invalid(`the extent of ${labels.cell(cell)}`, `at most ${MAX_EXTENT}`, extent, 'LIMIT_EXCEEDED');
    const repeats = repeatsNode(mesh, cell);
    if (repeats || flat || !simple) {
      const cause = repeats ? 'repeats a node' : `is flat or crosses itself`;
      const corners = Array.from(cellNodes.subarray(start, start + size), labels.node).join(', ');
      throw new PadeflowError(
        'INVALID_ARGUMENT',
        `${labels.cell(cell)} is degenerate: it ${cause} (nodes ${corners})`,
      );
    }
    if (cellVolumes[cell] > 0) continue;
    reorder(cellNodes, start, size, true, scratch);
    measure(cell);
  }
  return measures;
}
