// The one way from lists of nodes, cells and named faces to a mesh.
import { PadeflowError } from '../../core/errors.js';
import { type MeshLabels, orientCells } from './cells.js';
import { findFaces } from './faces.js';
import { type Mesh, type MeshCells, meanPosition, nodesOfFace, nodesPerFace } from './mesh.js';

/** The nodes of some faces, one face after another, or a test of the center of each boundary face. */
export type FaceSelection = ArrayLike<number> | ((x: number, y: number, z: number) => boolean);

/** Its indices must be in range. The mesh takes over its arrays. */
export interface MeshSource extends MeshCells {
  readonly boundaries: ReadonlyMap<string, FaceSelection>;
  readonly labels?: MeshLabels;
  /** Passes over named faces between two cells, as files mark interfaces that way. */
  readonly skipInterior?: boolean;
  /** What to do about a face with two names, as the end of a sentence. */
  readonly overlapAdvice?: string;
}

const UNNAMED = 'unnamed';
const BY_INDEX: MeshLabels = { cell: (index) => `cell ${index}`, node: String };

/** The new index of each node, or -1 if no cell has it. */
function usedNodes({ coordinates, cellNodes }: MeshCells): { index: Int32Array; count: number } {
  const index = new Int32Array(coordinates[0].length).fill(-1);
  for (let k = 0; k < cellNodes.length; k++) index[cellNodes[k]] = 0;
  let count = 0;
  for (let node = 0; node < index.length; node++) if (index[node] === 0) index[node] = count++;
  return { index, count };
}

/** Orders edges so that each follows the one before where it can: open chains first, and then loops. */
function chained(edges: readonly number[], faceNodes: Int32Array): number[] {
  const leaving = new Map(edges.map((edge) => [faceNodes[2 * edge], edge]));
  const reached = new Set(edges.map((edge) => faceNodes[2 * edge + 1]));
  const ordered = new Set<number>();
  for (const start of [...edges.filter((edge) => !reached.has(faceNodes[2 * edge])), ...edges]) {
    let edge: number | undefined = start;
    for (; edge !== undefined && !ordered.has(edge); edge = leaving.get(faceNodes[2 * edge + 1]))
      ordered.add(edge);
  }
  return [...ordered];
}

export function buildMesh(source: MeshSource): Mesh {
  const { cellStarts, cellNodes, boundaries, labels = BY_INDEX } = source;
  const dimensions = source.coordinates.length as 2 | 3;
  const size = nodesPerFace(dimensions);
  const measures = orientCells(source, labels);
  const lists = [...boundaries.values()].flatMap((faces) =>
    typeof faces === 'function' ? [] : Array.from(faces),
  );
  const { found, ...adjacency } = findFaces(source, Int32Array.from(lists), labels);
  const { faceNodes, faceCells, faceCount } = adjacency;

  const nameOf = new Map<number, string | undefined>();
  for (let face = 0; face < faceCount; face++) if (faceCells[2 * face + 1] < 0) nameOf.set(face, undefined);
  const nodesOf = (face: number): Int32Array => nodesOfFace({ dimensions, faceNodes }, face);
  const refuse = (name: string, nodes: ArrayLike<number>, fault: string): PadeflowError => {
    const face = `the face with nodes ${Array.from(nodes, labels.node).join(', ')}`;
    return new PadeflowError('INVALID_ARGUMENT', `boundary '${name}' has ${face}, which ${fault}`);
  };
  const assign = (face: number, name: string): void => {
    const earlier = nameOf.get(face) ?? name;
    if (earlier !== name)
      throw refuse(name, nodesOf(face), `is in boundary '${earlier}' too${source.overlapAdvice ?? ''}`);
    nameOf.set(face, name);
  };
  let k = 0;
  for (const [name, faces] of boundaries) {
    if (typeof faces === 'function') {
      for (const face of nameOf.keys()) {
        const [x, y, z = 0] = meanPosition(source.coordinates, nodesOf(face));
        if (faces(x, y, z)) assign(face, name);
      }
      continue;
    }
    for (const end = k + faces.length / size; k < end; k++) {
      if (nameOf.has(found[k])) assign(found[k], name);
      else if (found[k] < 0) throw refuse(name, lists.slice(size * k, size * (k + 1)), 'no cell has');
      else if (!source.skipInterior) throw refuse(name, nodesOf(found[k]), 'lies between two cells');
    }
  }
  const groups = new Map([...boundaries.keys(), UNNAMED].map((name) => [name, [] as number[]]));
  for (const [face, name] of nameOf) groups.get(name ?? UNNAMED)?.push(face);
  const boundaryFaces = new Map<string, Int32Array>();
  for (const [name, faces] of groups) {
    if (faces.length > 0)
      boundaryFaces.set(name, Int32Array.from(size === 2 ? chained(faces, faceNodes) : faces));
  }

  const { index, count } = usedNodes(source);
  let { coordinates } = source;
  if (count < index.length) {
    coordinates = coordinates.map((line) => line.filter((_, node) => index[node] >= 0));
    for (const nodes of [cellNodes, faceNodes])
      for (let a = 0; a < nodes.length; a++) nodes[a] = index[nodes[a]];
  }
  return Object.freeze({
    kind: 'mesh',
    dimensions,
    nodeCount: count,
    cellCount: cellStarts.length - 1,
    coordinates,
    cellStarts,
    cellNodes,
    ...adjacency,
    ...measures,
    boundaryNames: Object.freeze([...boundaryFaces.keys()]),
    boundaryFaces,
  });
}

/** Collects cells one at a time. */
export class CellList {
  private readonly starts: number[] = [0];
  private readonly nodes: number[] = [];

  add(nodes: Iterable<number>): void {
    this.starts.push(this.nodes.push(...nodes));
  }

  toArrays(): Pick<Mesh, 'cellStarts' | 'cellNodes'> {
    return { cellStarts: Int32Array.from(this.starts), cellNodes: Int32Array.from(this.nodes) };
  }
}
