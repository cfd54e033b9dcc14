import { edgeOf } from '../../grid/curvilinear/boundaries.js';
import { faceArea } from '../../grid/curvilinear/cells.js';
import { type CurvilinearGrid, fluidVolumes, gridPartsOf } from '../../grid/curvilinear/domain.js';
import { indexOfFlat } from '../../grid/curvilinear/lattice.js';
import { curvilinearMetrics } from './metrics.js';

/** The nodes of one boundary, in order in two dimensions. A corner of a block comes once for each of its faces. */
export interface BoundaryNodes {
  /** Flat indices into a field at the nodes. */
  readonly nodes: Int32Array;
  /** The direction that crosses the boundary at each node, and the end of it: 1 if the fluid is at lower indices. */
  readonly dims: Uint8Array;
  readonly ends: Uint8Array;
  /** One array per coordinate. */
  readonly points: readonly Float64Array[];
  /** Unit vectors out of the fluid, one array per component. */
  readonly normals: readonly Float64Array[];
  /** The length or area that each node stands for. */
  readonly weights: Float64Array;
}

/** Gregory's weights of order 4 for the nodes beside an end, over those of the trapezoidal rule. */
const GREGORY = [3 / 4, 7 / 6, 23 / 24];

/** The factor that raises the trapezoidal rule to order 4 at a node, along every direction but `skip`. */
function gregoryFactor({ cells, periodic }: CurvilinearGrid, index: readonly number[], skip: number): number {
  return index.reduce((factor, i, dim) => {
    const plain = dim === skip || periodic[dim] || cells[dim] < 5;
    return plain ? factor : factor * (GREGORY[Math.min(i, cells[dim] - i)] ?? 1);
  }, 1);
}

/** The volume of fluid that each node stands for: to order 4 above accuracy 2, if no cell is blocked. */
export function nodeVolumes(domain: CurvilinearGrid, accuracy: number): Float64Array {
  if (accuracy === 2 || domain.solid) return fluidVolumes(domain, 'nodes');
  const shape = domain.shape();
  return curvilinearMetrics(domain, { accuracy }).volume.data.map((volume, node) => {
    const index = indexOfFlat(shape, node);
    const ends = index.filter((i, dim) => !domain.periodic[dim] && i % domain.cells[dim] === 0).length;
    return (volume * gregoryFactor(domain, index, -1)) / 2 ** ends;
  });
}

/** At accuracy 2 the geometry is that of the flat faces, and above it that of the metrics. */
export function boundaryNodes(domain: CurvilinearGrid, name: string, accuracy: number = 2): BoundaryNodes {
  const { lattice, boundaries } = gridPartsOf(domain);
  const metrics = accuracy > 2 ? curvilinearMetrics(domain, { accuracy }) : undefined;
  const faces = boundaries.get(name) ?? [];
  const found = new Map<number, { node: number; dim: number; end: number; area: number[] }>();
  for (const face of faces) {
    const { cell, dim, end } = face;
    const flat = faceArea(domain.corners, lattice, domain.orientation, cell, dim, end);
    const points =
      domain.dimensions === 2
        ? edgeOf(lattice, face)
        : lattice.faceOffsets(dim, end).map((offset) => lattice.origins[cell] + offset);
    for (const point of points) {
      const node = lattice.nodeOf[point];
      const key = 6 * node + 2 * dim + end;
      const entry = found.get(key) ?? { node, dim, end, area: flat.map(() => 0) };
      found.set(key, entry);
      for (let c = 0; c < flat.length; c++)
        entry.area[c] +=
          (metrics ? (2 * end - 1) * metrics.areas[dim][c].data[node] : flat[c]) / points.length;
    }
  }
  const entries = [...found.values()];
  const sizes = entries.map(({ area }) => Math.hypot(...area));
  const wholeSide = !domain.solid && faces.length * domain.cells[faces[0].dim] === lattice.cellCount;
  const shape = domain.shape();
  return {
    nodes: Int32Array.from(entries, ({ node }) => node),
    dims: Uint8Array.from(entries, ({ dim }) => dim),
    ends: Uint8Array.from(entries, ({ end }) => end),
    points: domain.nodes.map(({ data }) => Float64Array.from(entries, ({ node }) => data[node])),
    normals: domain.cells.map((_, c) =>
      Float64Array.from(entries, ({ node, dim, end, area }, k) => {
        if (!metrics) return area[c] / sizes[k];
        const gradient = metrics.gradients[dim].map(({ data }) => data[node]);
        return ((2 * end - 1) * gradient[c]) / Math.hypot(...gradient);
      }),
    ),
    weights: Float64Array.from(entries, ({ node, dim }, k) =>
      metrics && wholeSide ? sizes[k] * gregoryFactor(domain, indexOfFlat(shape, node), dim) : sizes[k],
    ),
  };
}
