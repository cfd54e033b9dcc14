import { refineMesh } from 'padeflow';
import { describe, expect, test } from 'vitest';
import { macroElements } from '../../../../src/flow/methods/christon-2002/pressure-operator.js';
import { cubeMesh, squareMesh } from '../../../support/meshes.js';

describe('stabilizedElements', () => {
  test('takes the parents of a refined mesh, and blocks of a grid, as macro-elements', () => {
    for (const [mesh, size] of [
      [refineMesh(squareMesh(3)), 4],
      [refineMesh(cubeMesh(2)), 8],
    ])
      expect([...macroElements(mesh)]).toEqual(
        [...mesh.cellVolumes.keys()].map((cell) => cell - (cell % size)),
      );
    expect([...macroElements(squareMesh(4))]).toEqual([0, 0, 2, 2, 0, 0, 2, 2, 8, 8, 10, 10, 8, 8, 10, 10]);
    expect(Math.min(...macroElements(squareMesh(5)))).toBe(0);
  });
});
