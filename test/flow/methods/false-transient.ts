import { approximateFactorization, blendedPressure, hermitianCompressibility } from 'padeflow';
import { warpedGrid } from '../../support/warped.js';

const warped = (method, order, cells) => ({
  method,
  problem: 'steady',
  domain: warpedGrid,
  space: { cells, order },
});

export const studies = [
  warped(hermitianCompressibility, 4, [7, 14]),
  warped(approximateFactorization, 2, [12, 24]),
  warped(blendedPressure, 2, [12, 24]),
];
