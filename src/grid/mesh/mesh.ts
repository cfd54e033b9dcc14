import { invalid } from '../../core/checks.js';

/**
 * Triangles and quadrilaterals in the plane, or hexahedra in space, in flat arrays. Do not change them.
 * A face is an edge in two dimensions and a quadrilateral in three. Every node belongs to a cell.
 */
export interface Mesh {
  readonly kind: 'mesh';
  readonly dimensions: 2 | 3;
  readonly nodeCount: number;
  readonly cellCount: number;
  readonly faceCount: number;
  /** Of the nodes, one array per dimension. */
  readonly coordinates: readonly Float64Array[];
  /** Cell c holds the entries of `cellNodes` from `cellStarts[c]` up to `cellStarts[c + 1]`. */
  readonly cellStarts: Int32Array;
  /** Counterclockwise in the plane; in the order of Gmsh and VTK for a hexahedron. */
  readonly cellNodes: Int32Array;
  /** In the plane, entry k is the face from `cellNodes[k]` to the cell's next node. In space, 6 per cell. */
  readonly cellFaces: Int32Array;
  /** 2 or 4 per face, counterclockwise round the face's first cell, or as seen from outside that cell. */
  readonly faceNodes: Int32Array;
  /** 2 per face. The second is -1 on the boundary. */
  readonly faceCells: Int32Array;
  /** Areas, in the plane. */
  readonly cellVolumes: Float64Array;
  /** The centroids, one array per dimension. */
  readonly cellCenters: readonly Float64Array[];
  /** The keys of a problem's `boundary`. Faces that were given no name form the boundary `'unnamed'`. */
  readonly boundaryNames: readonly string[];
  /** The faces of each boundary. In the plane they follow it in order, with the mesh on their left. */
  readonly boundaryFaces: ReadonlyMap<string, Int32Array>;
}

/** The part of a mesh that gives the shapes of its cells. */
export type MeshCells = Pick<Mesh, 'coordinates' | 'cellStarts' | 'cellNodes'>;

/** Cells of one mesh, and its nodes. */
export const MAX_MESH_SIZE: number = 2 ** 24;

export function checkMesh(name: string, value: unknown): Mesh {
  if ((value as Mesh | undefined)?.kind !== 'mesh')
    throw invalid(name, 'a mesh, as from gridMesh() or readGmsh()', value);
  return value as Mesh;
}

export const nodesPerFace = (dimensions: number): number => 2 * dimensions - 2;

export const nodesOfCell = ({ cellStarts, cellNodes }: MeshCells, cell: number): Int32Array =>
  cellNodes.subarray(cellStarts[cell], cellStarts[cell + 1]);

export function nodesOfFace(mesh: Pick<Mesh, 'dimensions' | 'faceNodes'>, face: number): Int32Array {
  const size = nodesPerFace(mesh.dimensions);
  return mesh.faceNodes.subarray(size * face, size * (face + 1));
}

export function facesOfCell({ dimensions, cellStarts, cellFaces }: Mesh, cell: number): Int32Array {
  return dimensions === 2
    ? cellFaces.subarray(cellStarts[cell], cellStarts[cell + 1])
    : cellFaces.subarray(6 * cell, 6 * cell + 6);
}

/** The cell across a face, or -1. */
export const cellAcross = ({ faceCells }: Mesh, face: number, cell: number): number =>
  faceCells[2 * face] + faceCells[2 * face + 1] - cell;

/** The mean position of some nodes. */
export const meanPosition = (coordinates: readonly Float64Array[], nodes: Int32Array): number[] =>
  coordinates.map((line) => nodes.reduce((sum, node) => sum + line[node], 0) / nodes.length);

/** The nodes of some faces, each once, in the order in which they come. */
export function nodesOfFaces(mesh: Mesh, faces: Iterable<number>): Int32Array {
  const nodes = new Set<number>();
  for (const face of faces) for (const node of nodesOfFace(mesh, face)) nodes.add(node);
  return Int32Array.from(nodes);
}

/** A function that lists the cells round a node, in ascending order. */
export function cellsAroundNodes(mesh: Mesh): (node: number) => Int32Array {
  const { nodeCount, cellCount, cellStarts, cellNodes } = mesh;
  const starts = new Int32Array(nodeCount + 1);
  for (const node of cellNodes) starts[node + 1]++;
  for (let node = 0; node < nodeCount; node++) starts[node + 1] += starts[node];
  const next = starts.slice();
  const cells = new Int32Array(cellNodes.length);
  for (let cell = 0; cell < cellCount; cell++) {
    for (let k = cellStarts[cell]; k < cellStarts[cell + 1]; k++) cells[next[cellNodes[k]]++] = cell;
  }
  return (node) => cells.subarray(starts[node], starts[node + 1]);
}
