import { invalid } from '../../../core/checks.js';
import { maxOf, minOf } from '../../../core/reductions.js';
import { type Box, boxSearch } from '../../../grid/box-search.js';
import { type Mesh, nodesOfCell } from '../../../grid/mesh/mesh.js';
import { CellMap, referencePoint } from '../../../grid/mesh/shape.js';

/** The nodes of the cell that holds a point, and their shape functions there. */
export type Locator = (point: readonly number[]) => { nodes: Int32Array; weights: Float64Array };

/** A point may lie outside a cell by this part of it. */
const SLACK = 1e-6;
const NEWTON_STEPS = 20;

function cellBox(mesh: Mesh, cell: number): Box {
  return mesh.coordinates.map((line) => {
    const values = Array.from(nodesOfCell(mesh, cell), (node) => line[node]);
    const [low, high] = [minOf(values), maxOf(values)];
    return [low - SLACK * (high - low), high + SLACK * (high - low)];
  });
}

/** Inverts the map of each cell that may hold the point, by Newton's method. */
export function cellLocator(mesh: Mesh): Locator {
  const candidates = boxSearch(mesh.cellCount, mesh.dimensions, (cell) => cellBox(mesh, cell));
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
    for (const cell of candidates(point)) {
      const weights = weightsIn(cell, point);
      if (weights) return { nodes: nodesOfCell(mesh, cell), weights };
    }
    throw invalid('the point', 'inside the mesh', point);
  };
}
