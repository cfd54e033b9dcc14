import {
  axis,
  grid,
  gridMesh,
  meshFaceGeometry,
  refineMesh,
  transformMesh,
  unstructuredMesh,
} from 'padeflow';
import { describe, expect, test } from 'vitest';
import { facesOfCell, nodesOfCell } from '../../src/grid/mesh/mesh.js';
import { cubeMesh, jittered, squareMesh } from '../support/meshes.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const cellsOf = (mesh) => Array.from(mesh.cellVolumes, (_, cell) => [...nodesOfCell(mesh, cell)]);
const mixed = jittered(squareMesh(4, 'mixed'), 0.05);
const cube = jittered(cubeMesh(3), 0.05);

describe.each([
  ['triangles', squareMesh(3, 'triangles')],
  ['mixed cells', mixed],
  ['refined mixed cells', refineMesh(mixed)],
  ['triangles split into quadrilaterals', refineMesh(mixed, { triangles: 'quadrilaterals' })],
  ['hexahedra', cube],
  ['refined hexahedra', refineMesh(cube)],
])('a unit box of %s', (_name, mesh) => {
  const { centers, normals, areas } = meshFaceGeometry(mesh);

  test('has volume 1 and its centroid in the middle', () => {
    expect(sum(mesh.cellVolumes)).toBeCloseTo(1, 13);
    for (const line of mesh.cellCenters)
      expect(sum(line.map((x, cell) => x * mesh.cellVolumes[cell]))).toBeCloseTo(0.5, 13);
  });

  test('has closed cells', () => {
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const faces = [...facesOfCell(mesh, cell)];
      const outward = (face) => (mesh.faceCells[2 * face] === cell ? areas[face] : -areas[face]);
      for (const normal of normals)
        expect(sum(faces.map((face) => outward(face) * normal[face]))).toBeCloseTo(0, 14);
    }
  });

  test('names its sides, which face outward', () => {
    expect(mesh.boundaryNames).toHaveLength(2 * mesh.dimensions);
    for (const [name, faces] of mesh.boundaryFaces) {
      const [dim, end] = ['xyz'.indexOf(name[0]), Number(name.endsWith('end'))];
      expect(sum([...faces].map((face) => areas[face] * normals[dim][face]))).toBeCloseTo(2 * end - 1, 13);
      for (const face of faces) expect(centers[dim][face]).toBe(end);
    }
  });

  test('is the same however its cells are listed', () => {
    const orders = {
      3: [
        [2, 1, 0],
        [1, 2, 0],
      ],
      4: [
        [3, 2, 1, 0],
        [2, 3, 0, 1],
      ],
      8: [
        [4, 5, 6, 7, 0, 1, 2, 3],
        [1, 5, 6, 2, 0, 4, 7, 3],
      ],
    };
    const { coordinates } = mesh;
    const clean = unstructuredMesh({ coordinates, cells: cellsOf(mesh) });
    const cells = cellsOf(mesh).map((nodes, c) => orders[nodes.length][c % 2].map((a) => nodes[a]));
    expect(unstructuredMesh({ coordinates, cells })).toEqual(clean);
  });
});

test('refinement of a box gives the counts of the finer grid', () => {
  const counts = ({ nodeCount, cellCount, faceCount }) => [nodeCount, cellCount, faceCount];
  expect(counts(refineMesh(cubeMesh(2)))).toEqual([125, 64, 240]);
  expect(counts(refineMesh(squareMesh(2, 'triangles')))).toEqual([25, 32, 56]);
});

test('snapped refinement of a square gives the inscribed polygons of a circle', () => {
  let mesh = unstructuredMesh({
    coordinates: [
      [1, 0, -1, 0],
      [0, 1, 0, -1],
    ],
    cells: [[0, 1, 2, 3]],
  });
  const snap = { unnamed: (x, y) => [x / Math.hypot(x, y), y / Math.hypot(x, y)] };
  for (const sides of [8, 16]) {
    mesh = refineMesh(mesh, { snap });
    expect(sum(mesh.cellVolumes)).toBeCloseTo((sides / 2) * Math.sin((2 * Math.PI) / sides), 13);
    const faces = mesh.boundaryFaces.get('unnamed');
    for (let k = 1; k < sides; k++)
      expect(mesh.faceNodes[2 * faces[k]]).toBe(mesh.faceNodes[2 * faces[k - 1] + 1]);
  }
});

const coordinates = [
  [9, 0, 1, 1, 0, 2, 0.5],
  [9, 0, 0, 1, 1, 0.5, 0],
];
const cells = [
  [1, 2, 3, 4],
  [2, 5, 3],
];

test('drops unused nodes, and names faces by list, by test and by default', () => {
  const mesh = unstructuredMesh({ coordinates, cells, boundaries: { inlet: [[1, 4]], nose: (x) => x > 1 } });
  expect([...mesh.coordinates[0]]).toEqual([0, 1, 1, 0, 2]);
  expect([...mesh.boundaryFaces].map(([name, faces]) => [name, faces.length])).toEqual([
    ['inlet', 1],
    ['nose', 2],
    ['unnamed', 2],
  ]);
});

test.each([
  [
    { cells: [...cells, [2, 3, 0]] },
    /edge with nodes 2, 3 is non-manifold: it belongs to cell 0, cell 1, cell 2/,
  ],
  [{ cells: [cells[0], [2, 3, 6]] }, /cell 0 and cell 1 overlap/],
  [{ cells: [[1, 6, 2]] }, /cell 0 is degenerate/],
  [{ cells: [[1, 5, 2, 4]] }, /cell 0 is degenerate/],
  [{ cells: [[1, 2, 3, 3]] }, /repeats a node/],
  [{ cells: [[1, 2, 7]] }, /cells\[0\]\[2\] must be an integer from 0 to 6/],
  [{ cells: [[1, 2]] }, /3 or 4 nodes/],
  [{ boundaries: { a: [[2, 3]] } }, /between two cells/],
  [{ boundaries: { a: [[1, 3]] } }, /no cell has/],
  [{ boundaries: { a: [[1, 2]], b: () => true } }, /in boundary 'a' too/],
  [{ boundaries: { a: () => false } }, /faces in boundaries.a must be 1 or more/],
  [{ coordinates: [coordinates[0], coordinates[1].map(() => NaN)] }, /finite/],
])('refuses %j', (change, message) => {
  expect(() => unstructuredMesh({ coordinates, cells, ...change })).toThrow(message);
});

test('refuses periodic grids, folds and unknown boundaries', () => {
  expect(() => gridMesh(grid(axis({ cells: 4, periodic: true }), axis({ cells: 4 })))).toThrow(/bounded/);
  expect(() => transformMesh(squareMesh(4), (x, y) => [Math.abs(x - 0.5), y])).toThrow(/overlap/);
  expect(() => refineMesh(mixed, { snap: { lid: () => [0, 0] } })).toThrow(/no key 'lid'/);
});
