import { leastSquaresVolumes } from 'padeflow';
import { distorted } from '../../../support/studies.js';

export const studies = [
  {
    method: leastSquaresVolumes,
    problem: 'steady',
    domain: distorted('mixed'),
    space: { cells: [8, 16], order: 2 },
  },
];
