// Pieces of the order studies of more than one method.
import { refineMesh } from 'padeflow';
import { jittered, squareMesh } from './meshes.js';
import { warpedGrid, wavyPeriodicGrid } from './warped.js';

export const distorted = (kind) => (cells) => refineMesh(jittered(squareMesh(cells / 2, kind), 0.3 / cells));

export const warped = (method, order, cells) => ({
  method,
  problem: 'steady',
  domain: warpedGrid,
  space: { cells, order },
});

// For methods of order 1 in time, so the step falls with the square of the spacing.
export const curvilinearSpace = { cells: [12, 24], order: 2, steps: (cells) => cells ** 2 / 16 };
const time = { cells: 12, steps: 8, order: 1 };

export const curvilinearStudies = (method) => [
  { method, problem: 'periodic', domain: wavyPeriodicGrid, space: curvilinearSpace, time },
  { method, problem: 'bounded', domain: warpedGrid, space: curvilinearSpace },
];
