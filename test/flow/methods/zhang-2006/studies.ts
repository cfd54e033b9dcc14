import { rk4, staggeredCompact } from 'padeflow';

export const studies = [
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
