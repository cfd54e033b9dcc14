import { axis, grid, hermitianFourier, tanhMapping } from 'padeflow';

const space = { cells: [12, 24], order: 4, steps: (cells) => cells ** 2 / 6 };
const time = { cells: 16, steps: 8, order: 2 };

export const studies = [
  ...['periodic', 'channel', 'bounded'].map((problem) => ({
    method: hermitianFourier,
    problem,
    space,
    time,
  })),
  {
    method: () => hermitianFourier({ diffusion: 'split' }),
    problem: 'bounded',
    space,
    time: { ...time, steps: 16 },
    domain: (cells) => grid(axis({ cells }), axis({ cells, mapping: tanhMapping(0.7) })),
  },
];
