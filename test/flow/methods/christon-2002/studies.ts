import { stabilizedElements } from 'padeflow';
import { squareMesh } from '../../../support/meshes.js';
import { distorted } from '../../../support/studies.js';

export const studies = [
  {
    method: stabilizedElements,
    problem: 'steady',
    until: 0.5,
    domain: distorted('quadrilaterals'),
    space: { cells: [8, 16], order: 2, steps: (cells) => (cells * cells) / 4 },
  },
  {
    // At walls Projection-2 reaches its order only once the cells are much thinner than √(νt).
    method: stabilizedElements,
    problem: 'bounded',
    until: 0.2,
    domain: distorted('quadrilaterals'),
    space: { cells: [8, 16], order: 1.5, steps: (cells) => (cells * cells) / 8 },
    time: { cells: 8, steps: 10, order: 1 },
  },
  {
    method: () => stabilizedElements({ timeScheme: 'explicit' }),
    problem: 'bounded',
    domain: squareMesh,
    space: { cells: [12, 24], order: 2, steps: (cells) => (cells * cells) / 16 },
    time: { cells: 8, steps: 10, order: 1 },
  },
];
