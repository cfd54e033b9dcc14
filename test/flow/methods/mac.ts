import { multigridCorrection, rk4, staggeredCompact, staggeredCorrection } from 'padeflow';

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
  { method: multigridCorrection, problem: 'periodic', space: fourth, time },
  {
    method: () => multigridCorrection({ tolerance: 1e-7 }),
    problem: 'bounded',
    space: { ...fourth, cells: [12, 24] },
  },
  // The error of AB2 would hide the sixth order.
  {
    method: () => staggeredCompact({ stepper: rk4() }),
    problem: 'channel',
    space: { cells: [10, 20], order: 6, steps: (cells) => cells },
  },
  {
    method: staggeredCompact,
    problem: 'periodic',
    space: { cells: [6, 8], order: 6, steps: () => 100 },
    time: { cells: 12, steps: 16, order: 2 },
  },
  {
    method: staggeredCompact,
    problem: 'bounded',
    space: { cells: [12, 24], order: 3, steps: (cells) => 4 * cells },
  },
];
