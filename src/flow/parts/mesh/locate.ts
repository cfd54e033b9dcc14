import { forEachIndex } from '../../../core/arrays.js';
import { invalid } from '../../../core/checks.js';
import { type Mesh, nodesOfCell } from '../../../grid/mesh/mesh.js';
import { CellMap, referencePoint } from '../../../grid/mesh/shape.js';

/** The nodes of the cell that holds a point, and their shape functions there. */
export type Locator = (point: readonly number[]) => { nodes: Int32Array; weights: Float64Array };

/** A point may lie outside a cell by this part of it. */
const SLACK = 1e-6;
const NEWTON_STEPS = 20;

/** Sorts the cells into about as many equal bins, and inverts the map of each cell in a point's bin. */
export function cellLocator(mesh: Mesh): Locator {
  const { coordinates, cellCount, dimensions } = mesh;
  const least = coordinates.map((line) => line.reduce((a, b) => Math.min(a, b)));
  const extent = coordinates.map((line, d) => line.reduce((a, b) => Math.max(a, b)) - least[d]);
  const count = Math.ceil(cellCount ** (1 / dimensions));
  const binOf = (x: number, d: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor((count * (x - least[d])) / extent[d])));
  const rangeOf = (nodes: Int32Array, d: number): [number, number] => {
    const values = Array.from(nodes, (node) => coordinates[d][node]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return [low - SLACK * (high - low), high + SLACK * (high - low)];
  };
  const bins = Array.from({ length: count ** dimensions }, (): number[] => []);
  const boxes = new Float64Array(2 * dimensions * cellCount);
  for (let cell = 0; cell < cellCount; cell++) {
    const ranges = coordinates.map((_, d) => rangeOf(nodesOfCell(mesh, cell), d));
    boxes.set(ranges.flat(), 2 * dimensions * cell);
    const first = ranges.map(([low], d) => binOf(low, d));
    forEachIndex(
      ranges.map(([, high], d) => binOf(high, d) - first[d] + 1),
      (index) => bins[index.reduce((bin, i, d) => bin * count + first[d] + i, 0)].push(cell),
    );
  }
  const map = new CellMap(mesh);

  function weightsIn(cell: number, point: readonly number[]): Float64Array | undefined {
    const size = nodesOfCell(mesh, cell).length;
    const position = [0.5, 0.5, 0.5];
    for (let step = 0; step < NEWTON_STEPS; step++) {
      map.moveTo(cell, referencePoint(size, position));
      const change = point.map((_, r) =>
        point.reduce((sum, x, d) => sum + map.inverse[3 * r + d] * (x - map.position[d]), 0),
      );
      for (const [r, part] of change.entries()) position[r] += part;
      if (!(Math.hypot(...change) < SLACK)) continue;
      const { values } = referencePoint(size, position);
      return values.every((value) => value >= -SLACK) ? values : undefined;
    }
    return undefined;
  }

  return (point) => {
    const candidates = point.every(Number.isFinite)
      ? bins[point.reduce((bin, x, d) => bin * count + binOf(x, d), 0)]
      : [];
    for (const cell of candidates) {
      const at = 2 * dimensions * cell;
      const weights =
        point.every((x, d) => x >= boxes[at + 2 * d] && x <= boxes[at + 2 * d + 1]) && weightsIn(cell, point);
      if (weights) return { nodes: nodesOfCell(mesh, cell), weights };
    }
    throw invalid('the point', 'inside the mesh', point);
  };
}
