import { collocatedSmac, overlappingVolumes } from 'padeflow';
import { warpedGrid, wavyPeriodicGrid } from '../../support/warped.js';

// Both are of order 1 in time, so the step falls with the square of the spacing.
const space = { cells: [12, 24], order: 2, steps: (cells) => cells ** 2 / 16 };
const time = { cells: 12, steps: 8, order: 1 };
const corrected = () => overlappingVolumes({ skew: 'correct' });

export const studies = [
  ...[collocatedSmac, corrected].flatMap((method) => [
    { method, problem: 'periodic', domain: wavyPeriodicGrid, space, time },
    { method, problem: 'bounded', domain: warpedGrid, space },
  ]),
  { method: collocatedSmac, problem: 'channel', space },
  // The half cells along the sides belong to no volume, and what they leak settles to its order from 24 cells.
  { method: overlappingVolumes, problem: 'channel', space: { ...space, cells: [24, 48] } },
];
