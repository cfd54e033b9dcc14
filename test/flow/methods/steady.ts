import { axis, compactVolumes, compactVolumesNewton, grid, tanhMapping } from 'padeflow';

const fourth = { cells: [10, 20], order: 4, steps: (cells) => cells };
const stretched = (cells) => grid(...[0, 1].map(() => axis({ cells, mapping: tanhMapping(1) })));

export const studies = [
  { method: compactVolumesNewton, problem: 'steady', space: fourth },
  { method: compactVolumesNewton, problem: 'steady', space: fourth, domain: stretched },
  { method: compactVolumes, problem: 'periodic', space: fourth, time: { cells: 8, steps: 4, order: 4 } },
  { method: compactVolumes, problem: 'channel', space: fourth },
  { method: compactVolumes, problem: 'bounded', space: fourth },
];
