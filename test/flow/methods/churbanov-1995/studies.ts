import { adjointSplitting } from 'padeflow';

const time = { cells: 10, steps: 8, order: 1 };
const first = { cells: [24, 48], order: 1, steps: (cells) => cells / 8 };

export const studies = [
  ...['periodic', 'channel', 'bounded'].map((problem) => ({
    method: adjointSplitting,
    problem,
    space: first,
    time,
    until: 0.04,
  })),
  {
    method: () =>
      adjointSplitting({ splitting: 'peacemanRachford', gradient: { x: 'forward', y: 'backward' } }),
    problem: 'bounded',
    space: first,
    time,
    until: 0.04,
  },
];
