import { adiProjection } from 'padeflow';

const time = { cells: 10, steps: 8, order: 1 };
const second = { cells: [12, 24], order: 2, steps: (cells) => cells ** 2 / 16 };

export const studies = [
  ...['periodic', 'channel', 'bounded'].map((problem) => ({
    method: adiProjection,
    problem,
    space: second,
    time,
  })),
  { method: () => adiProjection({ predictor: 'peacemanRachford' }), problem: 'bounded', space: second, time },
];
