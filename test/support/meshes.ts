import { axis, grid, gridMesh, transformMesh } from 'padeflow';
import { random } from './numbers.js';

export const squareMesh = (cells, kind = 'quadrilaterals') =>
  gridMesh(grid(axis({ cells }), axis({ cells })), { cellShape: kind });

export const cubeMesh = (cells, mapping) => gridMesh(grid(...[0, 1, 2].map(() => axis({ cells, mapping }))));

/** Moves the nodes of a unit square or cube by up to `reach` along each axis, but not off its sides. */
export function jittered(mesh, reach, seed = 1) {
  const next = random(seed);
  return transformMesh(mesh, (...point) =>
    point.slice(0, mesh.dimensions).map((x) => (x === 0 || x === 1 ? x : x + reach * next())),
  );
}
