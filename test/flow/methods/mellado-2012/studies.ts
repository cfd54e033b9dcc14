import { axis, collocatedFactorized, grid, tanhMapping } from 'padeflow';

const space = { cells: [16, 32], order: 4, steps: (cells) => cells / 2 };

export const studies = [
  { method: collocatedFactorized, problem: 'channel', space, time: { cells: 12, steps: 4, order: 4 } },
  {
    method: () => collocatedFactorized({ scheme: '343' }),
    problem: 'channel',
    space: { ...space, steps: (cells) => cells },
    domain: (cells) => grid(axis({ cells, periodic: true }), axis({ cells, mapping: tanhMapping(1) })),
  },
  {
    method: () => collocatedFactorized({ scheme: '121' }),
    problem: 'channel',
    space: { ...space, order: 2 },
  },
];
