import { staggeredCorrection } from 'padeflow';

const fourth = { cells: [10, 20], order: 4, steps: (cells) => cells / 2 };
const time = { cells: 8, steps: 4, order: 4 };

export const studies = [
  { method: staggeredCorrection, problem: 'channel', space: fourth },
  { method: staggeredCorrection, problem: 'bounded', space: { ...fourth, cells: [12, 24] }, time },
  {
    method: () => staggeredCorrection({ compact: true }),
    problem: 'bounded',
    space: { ...fourth, cells: [12, 24] },
  },
];
