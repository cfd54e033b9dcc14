import {
  axis,
  compactVolumes,
  compactVolumesNewton,
  grid,
  pressureGradientBdf,
  pressureGradientNewton,
  tanhMapping,
  upwindMultigrid,
} from 'padeflow';

const fourth = { cells: [10, 20], order: 4, steps: (cells) => cells };
const stretched = (cells) => grid(...[0, 1].map(() => axis({ cells, mapping: tanhMapping(1) })));

export const studies = [
  { method: compactVolumesNewton, problem: 'steady', space: fourth },
  { method: compactVolumesNewton, problem: 'steady', space: fourth, domain: stretched },
  { method: compactVolumes, problem: 'periodic', space: fourth, time: { cells: 8, steps: 4, order: 4 } },
  { method: compactVolumes, problem: 'channel', space: fourth },
  { method: compactVolumes, problem: 'bounded', space: fourth },
  { method: upwindMultigrid, problem: 'steady', space: { cells: [24, 48], order: 2 } },
  { method: pressureGradientNewton, problem: 'steady', space: { cells: [12, 18], order: 4 } },
  {
    method: pressureGradientBdf,
    problem: 'bounded',
    space: { cells: [16, 20], order: 4, steps: () => 1 },
    time: { cells: 6, steps: 24, order: 4 },
    until: 0.05,
  },
];
