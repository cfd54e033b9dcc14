import { multigridCorrection } from 'padeflow';

const fourth = { cells: [10, 20], order: 4, steps: (cells) => cells / 2 };
const time = { cells: 8, steps: 4, order: 4 };

export const studies = [
  { method: multigridCorrection, problem: 'periodic', space: fourth, time },
  {
    method: () => multigridCorrection({ tolerance: 1e-7 }),
    problem: 'bounded',
    space: { ...fourth, cells: [12, 24] },
  },
];
