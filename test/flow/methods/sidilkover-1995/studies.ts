import { upwindMultigrid } from 'padeflow';

export const studies = [{ method: upwindMultigrid, problem: 'steady', space: { cells: [24, 48], order: 2 } }];
