import { vectorSplitting } from 'padeflow';

export const studies = [{ method: vectorSplitting, problem: 'steady', space: { cells: [12, 24], order: 2 } }];
