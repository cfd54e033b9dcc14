import { type LineInput, toLine } from '../../core/arrays.js';
import { checkAllFinite, checkInteger, checkOptions, invalid } from '../../core/checks.js';
import { checkLimit } from '../../core/limits.js';
import { buildMesh, CellList, type FaceSelection } from './build.js';
import { MAX_MESH_SIZE, type Mesh, nodesPerFace } from './mesh.js';

export interface UnstructuredMeshOptions {
  /** Of the nodes: [x, y] or [x, y, z]. */
  readonly coordinates: readonly LineInput[];
  /** The 3 or 4 nodes round each cell in the plane, or the 8 of a hexahedron: one face, then the nodes above it. */
  readonly cells: readonly ArrayLike<number>[];
  /** By name: the nodes of each face, or a test of the center of every boundary face. */
  readonly boundaries?: Readonly<
    Record<string, readonly ArrayLike<number>[] | ((x: number, y: number, z: number) => boolean)>
  >;
}

function checkedNodes(name: string, nodes: ArrayLike<number>, sizes: number[], nodeCount: number): number[] {
  if (!sizes.includes(nodes?.length)) throw invalid(name, `a list of ${sizes.join(' or ')} nodes`, nodes);
  return Array.from(nodes, (node, a) => checkInteger(`${name}[${a}]`, node, 0, nodeCount - 1));
}

/**
 * Builds a mesh and its adjacency, in linear time, from at most 2²⁴ cells. Cells may run either way round. Nodes
 * that no cell has are dropped, and the rest keep their order.
 *
 * @example
 * unstructuredMesh({
 *   coordinates: [[0, 1, 1, 0, 2], [0, 0, 1, 1, 0.5]],
 *   cells: [[0, 1, 2, 3], [1, 4, 2]],
 *   boundaries: { inlet: [[0, 3]], wall: (x) => x > 0 },
 * });
 */
export function unstructuredMesh(options: UnstructuredMeshOptions): Mesh {
  checkOptions('unstructuredMesh options', options, ['coordinates', 'cells', 'boundaries']);
  const { coordinates: given, cells, boundaries: named = {} } = options;
  if (!Array.isArray(given) || given.length < 2 || given.length > 3)
    throw invalid('coordinates', '2 or 3 arrays, one per dimension', given);
  if (!Array.isArray(cells) || cells.length === 0)
    throw invalid('cells', 'a list of one or more cells', cells);
  if (typeof named !== 'object' || named === null || Array.isArray(named))
    throw invalid('boundaries', 'an object, keyed by name', named);
  const nodeCount = toLine('coordinates[0]', given[0]).length;
  checkLimit('the number of cells or nodes', Math.max(cells.length, nodeCount), MAX_MESH_SIZE);
  const coordinates = given.map((input, d) => {
    const line = toLine(`coordinates[${d}]`, input, nodeCount).slice();
    checkAllFinite(`coordinates[${d}]`, line);
    return line;
  });
  const list = new CellList();
  for (const [c, cell] of cells.entries())
    list.add(checkedNodes(`cells[${c}]`, cell, given.length === 2 ? [3, 4] : [8], nodeCount));
  const boundaries = new Map<string, FaceSelection>();
  for (const [name, faces] of Object.entries(named)) {
    const path = `boundaries.${name}`;
    if (typeof faces !== 'function' && !Array.isArray(faces))
      throw invalid(path, 'a list of faces or a function of (x, y, z)', faces);
    const flatten = (face: ArrayLike<number>, k: number): number[] =>
      checkedNodes(`${path}[${k}]`, face, [nodesPerFace(given.length)], nodeCount);
    boundaries.set(name, typeof faces === 'function' ? faces : faces.flatMap(flatten));
  }
  const mesh = buildMesh({ coordinates, ...list.toArrays(), boundaries });
  for (const name of boundaries.keys()) {
    if (!mesh.boundaryFaces.has(name))
      throw invalid(`the number of faces in boundaries.${name}`, '1 or more', 0);
  }
  return mesh;
}
