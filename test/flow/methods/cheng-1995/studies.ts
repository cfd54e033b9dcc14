import { collocatedSmac } from 'padeflow';
import { curvilinearSpace, curvilinearStudies } from '../../../support/studies.js';

export const studies = [
  ...curvilinearStudies(collocatedSmac),
  { method: collocatedSmac, problem: 'channel', space: curvilinearSpace },
];
