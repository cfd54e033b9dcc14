import { approximateFactorization, blendedPressure, hermitianCompressibility, inflow } from 'padeflow';
import { warpedGrid } from '../../support/warped.js';
import { onEverySide, solverOf } from '../../validation/false-transient.js';
import { reportLinearSweeps } from '../linear-sweeps.js';

for (const method of [hermitianCompressibility, approximateFactorization, blendedPressure]) {
  await reportLinearSweeps(method.name, (n) => {
    const domain = warpedGrid(n);
    const initial = (x, y) => [1 + 0.1 * Math.sin(3 * y), 0.1 * Math.cos(2 * x)];
    const solver = solverOf(
      { domain, viscosity: 0.1, initial, boundary: onEverySide(domain, inflow(initial)) },
      method(),
    );
    return () => {
      solver.iterate();
      solver.residual();
    };
  });
}
