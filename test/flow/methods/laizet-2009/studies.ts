import {
  ab2,
  ab3,
  axis,
  collocatedSpectral,
  grid,
  halfStaggered,
  rk4,
  tanhMapping,
  threeModeMapping,
} from 'padeflow';

const sixth = { cells: [12, 24], order: 6, steps: (cells) => 4 * cells };
const second = { cells: [16, 32], order: 2, steps: (cells) => cells };
const stretched = (mapping, periodic) => (cells) => grid(axis({ cells, periodic }), axis({ cells, mapping }));

export const studies = [
  ...[halfStaggered, collocatedSpectral].flatMap((method) => [
    { method, problem: 'periodic', space: sixth, time: { cells: 12, steps: 8, order: 3 } },
    { method, problem: 'channel', space: sixth, domain: stretched(threeModeMapping(1), true) },
    { method, problem: 'bounded', space: second, time: { cells: 16, steps: 16, order: 2 } },
  ]),
  { method: halfStaggered, problem: 'bounded', space: second, domain: stretched(tanhMapping(1), false) },
  {
    method: () => halfStaggered({ accuracy: 4, stepper: rk4() }),
    problem: 'channel',
    space: { ...sixth, order: 4 },
    time: { cells: 12, steps: 8, order: 4 },
  },
  ...[
    [ab2, 2],
    [ab3, 3],
  ].map(([stepper, order]) => ({
    method: () => halfStaggered({ accuracy: 4, stepper: stepper() }),
    problem: 'periodic',
    space: { cells: [8, 16], order: 4, steps: () => 64 },
    time: { cells: 12, steps: 16, order },
  })),
];
