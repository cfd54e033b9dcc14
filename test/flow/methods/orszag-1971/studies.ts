import { fourierGalerkin } from 'padeflow';

export const studies = [
  {
    method: fourierGalerkin,
    problem: 'periodic',
    space: { cells: [6, 8], order: Infinity, steps: () => 100 },
    time: { cells: 6, steps: 8, order: 3 },
  },
];
