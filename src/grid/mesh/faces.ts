// Finds the faces of a mesh and the cells on their two sides, in time linear in its size.
import { PadeflowError } from '../../core/errors.js';
import type { MeshLabels } from './cells.js';
import { type Mesh, type MeshCells, nodesPerFace } from './mesh.js';
import { HEXAHEDRON_FACES } from './shape.js';

/**
 * For each face in a list, the index of the first one with the same key: its least node, and the node opposite.
 * Faces are grouped by the one and marked by the other, which needs neither hashing nor sorting.
 */
function firstWithSameKey(nodes: Int32Array, size: number, nodeCount: number): Int32Array {
  const count = nodes.length / size;
  const head = new Int32Array(nodeCount).fill(-1);
  const [next, result] = [new Int32Array(count), new Int32Array(count)];
  for (let face = count - 1; face >= 0; face--) {
    let least = 0;
    for (let a = 1; a < size; a++) if (nodes[size * face + a] < nodes[size * face + least]) least = a;
    result[face] = nodes[size * face + ((least + size / 2) % size)];
    next[face] = head[nodes[size * face + least]];
    head[nodes[size * face + least]] = face;
  }
  const [seenFrom, first] = [new Int32Array(nodeCount).fill(-1), new Int32Array(nodeCount)];
  for (let node = 0; node < nodeCount; node++) {
    for (let face = head[node]; face >= 0; face = next[face]) {
      const opposite = result[face];
      if (seenFrom[opposite] !== node) first[opposite] = face;
      seenFrom[opposite] = node;
      result[face] = first[opposite];
    }
  }
  return result;
}

/** Whether two faces of a list pass the same nodes in opposite directions. */
function opposed(nodes: Int32Array, size: number, a: number, b: number): boolean {
  if (size === 2) return nodes[2 * a] === nodes[2 * b + 1];
  let shift = 0;
  while (shift < 3 && nodes[4 * b + shift] !== nodes[4 * a]) shift++;
  for (let k = 0; k < 4; k++) if (nodes[4 * a + k] !== nodes[4 * b + ((shift + 4 - k) % 4)]) return false;
  return true;
}

function listSides({ coordinates, cellStarts, cellNodes }: MeshCells, out: Int32Array): void {
  for (let cell = 0, at = 0; cell < cellStarts.length - 1; cell++) {
    const start = cellStarts[cell];
    const end = cellStarts[cell + 1];
    if (coordinates.length === 3) {
      for (let k = 0; k < 24; k++) out[at++] = cellNodes[start + HEXAHEDRON_FACES[k >> 2][k & 3]];
      continue;
    }
    for (let k = start; k < end; k++) {
      out[at++] = cellNodes[k];
      out[at++] = cellNodes[k + 1 < end ? k + 1 : start];
    }
  }
}

export interface Adjacency extends Pick<Mesh, 'faceCount' | 'cellFaces' | 'faceNodes' | 'faceCells'> {
  /** The face that each of the wanted ones is, or -1. */
  readonly found: Int32Array;
}

/** @param wanted The nodes of faces to look up, one face after another. */
export function findFaces(mesh: MeshCells, wanted: Int32Array, labels: MeshLabels): Adjacency {
  const { coordinates, cellStarts, cellNodes } = mesh;
  const size = nodesPerFace(coordinates.length);
  const cellCount = cellStarts.length - 1;
  const sideCount = size === 2 ? cellNodes.length : 6 * cellCount;
  const sides = new Int32Array(size * sideCount + wanted.length);
  listSides(mesh, sides);
  sides.set(wanted, size * sideCount);
  const first = firstWithSameKey(sides, size, coordinates[0].length);
  let faceCount = 0;
  for (let side = 0; side < sideCount; side++) if (first[side] === side) faceCount++;

  const cellFaces = new Int32Array(sideCount);
  const faceNodes = new Int32Array(size * faceCount);
  const faceCells = new Int32Array(2 * faceCount).fill(-1);
  const refuse = (face: number, cell: number): PadeflowError => {
    const nodes = Array.from(faceNodes.subarray(size * face, size * (face + 1)), labels.node).join(', ');
    const cells = [faceCells[2 * face], faceCells[2 * face + 1], cell].filter((c) => c >= 0).map(labels.cell);
    const where = `the ${size === 2 ? 'edge' : 'face'} with nodes ${nodes}`;
    const message =
      cells.length === 3
        ? `${where} is non-manifold: it belongs to ${cells.join(', ')}`
        : `${cells.join(' and ')} overlap at ${where}`;
    return new PadeflowError('INVALID_ARGUMENT', message);
  };
  let overlap: PadeflowError | undefined;
  for (let cell = 0, side = 0, added = 0; cell < cellCount; cell++) {
    for (const end = size === 2 ? cellStarts[cell + 1] : 6 * cell + 6; side < end; side++) {
      if (first[side] === side) {
        for (let a = 0; a < size; a++) faceNodes[size * added + a] = sides[size * side + a];
        faceCells[2 * added] = cell;
        cellFaces[side] = added++;
        continue;
      }
      const face = cellFaces[first[side]];
      if (faceCells[2 * face + 1] >= 0) throw refuse(face, cell);
      // A third cell at a face overlaps one of the others too, and is the more useful thing to report.
      if (!opposed(sides, size, side, first[side])) overlap ??= refuse(face, cell);
      faceCells[2 * face + 1] = cell;
      cellFaces[side] = face;
    }
  }
  if (overlap) throw overlap;
  const found = first.slice(sideCount).map((side, k) => {
    const nodes = sides.subarray(size * side, size * (side + 1));
    const same = wanted.subarray(size * k, size * (k + 1)).every((node) => nodes.includes(node));
    return side < sideCount && same ? cellFaces[side] : -1;
  });
  return { faceCount, cellFaces, faceNodes, faceCells, found };
}
