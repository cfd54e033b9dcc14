import { overlappingVolumes } from 'padeflow';
import { corrected } from '../../../support/curvilinear.js';
import { curvilinearSpace, curvilinearStudies } from '../../../support/studies.js';

export const studies = [
  ...curvilinearStudies(corrected),
  // The half cells along the sides belong to no volume, and what they leak settles to its order from 24 cells.
  { method: overlappingVolumes, problem: 'channel', space: { ...curvilinearSpace, cells: [24, 48] } },
];
