import { adiProjection, adjointSplitting, vectorSplitting } from 'padeflow';

const time = { cells: 10, steps: 8, order: 1 };
const second = { cells: [12, 24], order: 2, steps: (cells) => cells ** 2 / 16 };
const first = { cells: [24, 48], order: 1, steps: (cells) => cells / 8 };

export const studies = [
  ...['periodic', 'channel', 'bounded'].flatMap((problem) => [
    { method: adiProjection, problem, space: second, time },
    { method: adjointSplitting, problem, space: first, time, until: 0.04 },
  ]),
  { method: () => adiProjection({ predictor: 'peacemanRachford' }), problem: 'bounded', space: second, time },
  {
    method: () =>
      adjointSplitting({ splitting: 'peacemanRachford', gradient: { x: 'forward', y: 'backward' } }),
    problem: 'bounded',
    space: first,
    time,
    until: 0.04,
  },
  { method: vectorSplitting, problem: 'steady', space: { cells: [12, 24], order: 2 } },
];
