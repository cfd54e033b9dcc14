// New meshes from old ones.
import { checkChoice, checkFunction, checkOptions, invalid } from '../../core/checks.js';
import { checkLimit } from '../../core/limits.js';
import type { PositionFunction } from '../field.js';
import { buildMesh, CellList } from './build.js';
import { checkMesh, MAX_MESH_SIZE, type Mesh, nodesOfCell, nodesOfFace } from './mesh.js';
import { CORNER_BITS } from './shape.js';

type PointMap = PositionFunction<readonly number[]>;

function moveNode(name: string, map: PointMap, coordinates: readonly Float64Array[], node: number): void {
  const [x, y, z = 0] = coordinates.map((line) => line[node]);
  const moved = map(x, y, z);
  if (moved?.length !== coordinates.length || !moved.every(Number.isFinite))
    throw invalid(`${name} at (${x}, ${y}, ${z})`, `a list of ${coordinates.length} finite numbers`, moved);
  for (const [d, line] of coordinates.entries()) line[node] = moved[d];
}

function boundariesOf(mesh: Mesh, parts: (nodes: Int32Array) => number[]): Map<string, number[]> {
  return new Map(
    Array.from(mesh.boundaryFaces, ([name, faces]) => [
      name,
      Array.from(faces).flatMap((face) => parts(nodesOfFace(mesh, face))),
    ]),
  );
}

/**
 * Moves every node. A map that folds the mesh is refused.
 *
 * @example
 * const wedge = transformMesh(rectangle, (r, angle) => [r * Math.cos(angle), r * Math.sin(angle)]);
 */
export function transformMesh(mesh: Mesh, map: PositionFunction<readonly number[]>): Mesh {
  const coordinates = checkMesh('mesh', mesh).coordinates.map((line) => line.slice());
  checkFunction('map', map);
  for (let node = 0; node < mesh.nodeCount; node++) moveNode('map', map, coordinates, node);
  const boundaries = boundariesOf(mesh, (nodes) => Array.from(nodes));
  return buildMesh({
    coordinates,
    cellStarts: mesh.cellStarts,
    cellNodes: mesh.cellNodes.slice(),
    boundaries,
  });
}

export interface RefineMeshOptions {
  /** What a triangle becomes: four triangles (the default), or three quadrilaterals. */
  readonly triangles?: 'triangles' | 'quadrilaterals';
  /** By boundary name: moves a point near a curved boundary onto it. */
  readonly snap?: Readonly<Record<string, PositionFunction<readonly number[]>>>;
}

/**
 * Splits every cell at the midpoints of its edges. Old nodes keep their indices, and the parts of a cell follow
 * each other.
 *
 * @example
 * refineMesh(mesh, { snap: { circle: (x, y) => [x / Math.hypot(x, y), y / Math.hypot(x, y)] } });
 */
export function refineMesh(mesh: Mesh, options: RefineMeshOptions = {}): Mesh {
  const { dimensions, nodeCount, cellCount } = checkMesh('mesh', mesh);
  checkOptions('refineMesh options', options, ['triangles', 'snap']);
  const triangles = checkChoice('triangles', options.triangles ?? 'triangles', [
    'triangles',
    'quadrilaterals',
  ]);
  const { snap = {} } = options;
  checkOptions('snap', snap, mesh.boundaryNames);
  for (const [name, map] of Object.entries(snap)) checkFunction(`snap.${name}`, map);
  const size = 2 ** dimensions * Math.max(cellCount, nodeCount);
  checkLimit('the number of cells or nodes after refinement', size, MAX_MESH_SIZE);

  const points = mesh.coordinates.map((line) => Array.from(line));
  // The least and the greatest two nodes tell an edge, a face or a cell from all others.
  const middles: Map<number, number>[] = [];
  const middle = (nodes: number[]): number => {
    if (nodes.length === 1) return nodes[0];
    const sorted = [...nodes].sort((a, b) => a - b);
    const key =
      sorted[nodes.length - 1] * (nodeCount + 1) + (nodes.length > 2 ? sorted[nodes.length - 2] + 1 : 0);
    const signedKey = nodes.length === 8 ? -key : key;
    middles[sorted[0]] ??= new Map();
    const known = middles[sorted[0]].get(signedKey);
    if (known !== undefined) return known;
    middles[sorted[0]].set(signedKey, points[0].length);
    for (const line of points) line.push(sorted.reduce((sum, node) => sum + line[node], 0) / nodes.length);
    return points[0].length - 1;
  };
  /** Corner b of part a of an edge, quadrilateral or hexahedron is the middle of what corners a and b span. */
  const partsOf = (nodes: Int32Array): number[][] => {
    const corners = CORNER_BITS.slice(0, nodes.length);
    const spanned = (a: number, b: number): number[] =>
      corners.filter((bits) => ((bits ^ a) & ~(a ^ b)) === 0).map((bits) => nodes[CORNER_BITS[bits]]);
    return corners.map((a) => corners.map((b) => middle(spanned(a, b))));
  };
  const list = new CellList();
  for (let cell = 0; cell < cellCount; cell++) {
    const nodes = nodesOfCell(mesh, cell);
    if (nodes.length > 3) {
      for (const part of partsOf(nodes)) list.add(part);
      continue;
    }
    const halves = Array.from(nodes, (node, a) => middle([node, nodes[(a + 1) % 3]]));
    const center = triangles === 'quadrilaterals' ? [middle([...nodes])] : [];
    for (let a = 0; a < 3; a++) list.add([nodes[a], halves[a], ...center, halves[(a + 2) % 3]]);
    if (triangles === 'triangles') list.add(halves);
  }
  const boundaries = boundariesOf(mesh, (nodes) => partsOf(nodes).flat());
  const coordinates = points.map((line) => Float64Array.from(line));
  for (const [name, map] of Object.entries(snap)) {
    for (const node of new Set(boundaries.get(name)))
      if (node >= nodeCount) moveNode(`snap.${name}`, map, coordinates, node);
  }
  return buildMesh({ coordinates, ...list.toArrays(), boundaries });
}
