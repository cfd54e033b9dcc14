import { axis, compactVolumes, compactVolumesNewton, grid, tanhMapping } from 'padeflow';

const fourth = { cells: [10, 20], order: 4, steps: (cells) => cells };
// The point values near the walls are one-sided, and approach their order from below.
const finer = { cells: [16, 32], order: 4 };
const stretched = (cells) => grid(...[0, 1].map(() => axis({ cells, mapping: tanhMapping(1) })));

export const studies = [
  { method: compactVolumesNewton, problem: 'steady', space: finer },
  { method: compactVolumesNewton, problem: 'steady', space: finer, domain: stretched },
  { method: compactVolumes, problem: 'periodic', space: fourth, time: { cells: 8, steps: 4, order: 4 } },
  { method: compactVolumes, problem: 'channel', space: fourth },
  { method: compactVolumes, problem: 'bounded', space: fourth },
];
