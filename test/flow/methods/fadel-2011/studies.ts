import { pressureGradientBdf, pressureGradientNewton } from 'padeflow';

const fourth = { cells: [10, 20], order: 4, steps: (cells) => cells };

export const studies = [
  { method: pressureGradientNewton, problem: 'steady', space: fourth },
  {
    method: pressureGradientBdf,
    problem: 'bounded',
    space: { ...fourth, cells: [8, 14] },
    time: { cells: 8, steps: 16, order: 4 },
    // Long enough for the error of the regular steps to outweigh that of the starting ones.
    until: 0.4,
  },
];
