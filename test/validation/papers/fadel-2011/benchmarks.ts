// The cavity with a smooth lid, which stands in for that of section 4.3.
import { movingWall, noSlip, pressureGradientNewton, steadyFlow, velocityProbe } from 'padeflow';
import { cavity } from '../../cavity.js';
import { within } from '../../check.js';

export const studies = [
  {
    long: true,
    async run() {
      const lid = movingWall((x) => [16 * (x * (1 - x)) ** 2, 0]);
      const problem = { ...cavity(100, 40), boundary: { x: noSlip(), y: [noSlip(), lid] as const } };
      const [u, v] = velocityProbe(await steadyFlow(problem, pressureGradientNewton()))(0.5, 0.5);
      const source = 'an independent stream-function solution';
      return [
        within('Cavity with a smooth lid, Re = 100, 40²: u at the center', source, -0.16125, u, 2e-3),
        within('Cavity with a smooth lid, Re = 100, 40²: v at the center', source, 0.05013, v, 2e-3),
      ];
    },
  },
];
