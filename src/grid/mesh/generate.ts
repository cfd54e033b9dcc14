import { forEachIndex, sizeOf, withEntry } from '../../core/arrays.js';
import { checkChoice, checkOptions, invalid } from '../../core/checks.js';
import { checkLimit } from '../../core/limits.js';
import { AXIS_NAMES, checkGrid, type Grid } from '../grid.js';
import { buildMesh, CellList } from './build.js';
import { MAX_MESH_SIZE, type Mesh } from './mesh.js';
import { CORNER_BITS, HEXAHEDRON_FACES } from './shape.js';

export interface GridMeshOptions {
  /** In two dimensions. `'mixed'` splits every other cell, like a chessboard. Default `'quadrilaterals'`. */
  readonly cellShape?: 'quadrilaterals' | 'triangles' | 'mixed';
}

const SQUARE_EDGES = [
  [0, 3],
  [1, 2],
  [0, 1],
  [3, 2],
];

/**
 * The mesh of a bounded tensor grid. Its boundaries have the names of the grid's sides, `'x.start'` and so on, and
 * its nodes and whole cells have the grid's row-major order.
 *
 * @example
 * gridMesh(grid(axis({ cells: 8 }), axis({ cells: 4 })), { cellShape: 'triangles' }).cellCount; // 64
 */
export function gridMesh(domain: Grid, options: GridMeshOptions = {}): Mesh {
  const { axes } = checkGrid('domain', domain);
  checkOptions('gridMesh options', options, ['cellShape']);
  if (axes.length < 2) throw invalid('the number of axes', '2 or 3', axes.length);
  axes.forEach((line, d) => {
    if (line.periodic || line.mapping?.unbounded)
      throw invalid(
        `axis ${AXIS_NAMES[d]}`,
        'bounded',
        line.periodic ? 'periodic' : 'unbounded',
        'UNSUPPORTED',
      );
  });
  const plane = axes.length === 2;
  if (!plane && options.cellShape !== undefined)
    throw invalid('cellShape', 'left out in three dimensions, where cells are hexahedra', options.cellShape);
  const kind = checkChoice('cellShape', options.cellShape ?? 'quadrilaterals', [
    'quadrilaterals',
    'triangles',
    'mixed',
  ]);
  const [shape, counts] = [domain.shape(), domain.shape('centers')];
  const cellCount = sizeOf(counts) * { quadrilaterals: 1, mixed: 1.5, triangles: 2 }[kind];
  checkLimit('the number of cells or nodes', Math.max(sizeOf(shape), Math.ceil(cellCount)), MAX_MESH_SIZE);

  const coordinates = axes.map(() => new Float64Array(sizeOf(shape)));
  forEachIndex(shape, (index, node) => {
    for (let d = 0; d < axes.length; d++) coordinates[d][node] = axes[d].nodes[index[d]];
  });
  const cornersOf = (index: readonly number[]): number[] =>
    CORNER_BITS.slice(0, 2 ** axes.length).map((bits) =>
      index.reduce((node, i, d) => node * shape[d] + i + ((bits >> d) & 1), 0),
    );
  const list = new CellList();
  forEachIndex(counts, (index) => {
    const corners = cornersOf(index);
    const [a, b, c, d] = corners;
    if (kind === 'quadrilaterals' || (kind === 'mixed' && (index[0] + index[1]) % 2 === 1)) list.add(corners);
    else {
      // Diagonals point at the nearest corner of the grid, so that no triangle has two boundary faces.
      const rising = 2 * index[0] < counts[0] === 2 * index[1] < counts[1];
      list.add([a, b, rising ? c : d]);
      list.add([rising ? a : b, c, d]);
    }
  });
  const boundaries = new Map<string, number[]>();
  (plane ? SQUARE_EDGES : HEXAHEDRON_FACES).forEach((face, side) => {
    const [dim, end, nodes] = [side >> 1, side & 1, [] as number[]];
    forEachIndex(withEntry(counts, dim, 1), (index) => {
      const corners = cornersOf(withEntry(index, dim, end * (counts[dim] - 1)));
      nodes.push(...face.map((a) => corners[a]));
    });
    boundaries.set(`${AXIS_NAMES[dim]}.${end ? 'end' : 'start'}`, nodes);
  });
  return buildMesh({ coordinates, ...list.toArrays(), boundaries });
}
