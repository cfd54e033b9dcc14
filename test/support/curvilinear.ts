import { curvilinearGrid, overlappingVolumes } from 'padeflow';

export const corrected = () => overlappingVolumes({ skew: 'correct' });
export const sheared = (c) => curvilinearGrid({ cells: [8, 8], position: (s, t) => [s + c * t, t] });
export const channel = (options = {}) =>
  curvilinearGrid({
    cells: [12, 12],
    position: (s, t) => [2 * s + 0.1 * Math.sin(Math.PI * s) * t, t],
    ...options,
  });
