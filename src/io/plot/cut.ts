import { type MeshCells, nodesOfCell } from '../../grid/mesh/mesh.js';
import type { Plane, Surface } from './surface.js';

/** The 12 edges of a hexahedron, as pairs of its nodes. */
const EDGES = [0, 1, 1, 2, 2, 3, 3, 0, 4, 5, 5, 6, 6, 7, 7, 4, 0, 4, 1, 5, 2, 6, 3, 7];

/**
 * The polygons in which a plane meets hexahedra, with values that are linear along each edge.
 *
 * @param upward Whether nodes on the plane belong to the cells above it. Otherwise they belong to those below.
 */
export function cutCells(
  cells: MeshCells,
  field: Float64Array,
  { dim, position }: Plane,
  upward: boolean,
): Surface {
  const heights = cells.coordinates[dim];
  const sources = [...cells.coordinates.filter((_, d) => d !== dim), field];
  const lists: number[][] = [[], [], []];
  const [x, y] = lists;
  const [cellStarts, cellNodes]: number[][] = [[0], []];
  const known = new Map<number, number>();
  const below = (node: number): boolean => (upward ? heights[node] <= position : heights[node] < position);
  const crossing = (low: number, high: number): number => {
    const [a, b] =
      heights[low] === position ? [low, low] : heights[high] === position ? [high, high] : [low, high];
    const key = a * heights.length + b;
    if (!known.has(key)) {
      known.set(key, x.length);
      const part = a === b ? 0 : (position - heights[a]) / (heights[b] - heights[a]);
      for (const [c, source] of sources.entries()) lists[c].push(source[a] + part * (source[b] - source[a]));
    }
    return known.get(key) as number;
  };
  for (let cell = 0; cell < cells.cellStarts.length - 1; cell++) {
    const nodes = nodesOfCell(cells, cell);
    if (nodes.every(below) || !nodes.some(below)) continue;
    const corners = new Set<number>();
    for (const [k, end] of EDGES.entries()) {
      if (below(nodes[end]) && !below(nodes[EDGES[k ^ 1]]))
        corners.add(crossing(nodes[end], nodes[EDGES[k ^ 1]]));
    }
    if (corners.size < 3) continue;
    const [cx, cy] = [x, y].map((line) => [...corners].reduce((sum, n) => sum + line[n], 0) / corners.size);
    const angle = (n: number): number => Math.atan2(y[n] - cy, x[n] - cx);
    cellStarts.push(cellNodes.push(...[...corners].sort((a, b) => angle(a) - angle(b))));
  }
  const [across, up, values] = lists.map((list) => Float64Array.from(list));
  return {
    coordinates: [across, up],
    cellStarts: Int32Array.from(cellStarts),
    cellNodes: Int32Array.from(cellNodes),
    values,
    samples: values,
  };
}
