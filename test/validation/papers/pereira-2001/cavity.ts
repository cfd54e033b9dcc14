// The lid-driven cavity of section 3.4, from rest.
import { axis, compactVolumesNewton, grid, steadyFlow, tanhMapping, velocityProbe } from 'padeflow';
import { BOTELLA, cavity, centerlineChecks } from '../../cavity.js';
import { within } from '../../check.js';

export const studies = [
  {
    async run() {
      const [u, v] = velocityProbe(await steadyFlow(cavity(100, 31)))(0.5, 0.5);
      const source = 'an independent stream-function solution, extrapolated';
      return [
        within('Cavity, Re = 100, 31²: u at the center', source, -0.2092, u, 2e-3),
        within('Cavity, Re = 100, 31²: v at the center', source, 0.0575, v, 2e-3),
      ];
    },
  },
  {
    async run() {
      const line = axis({ cells: 40, mapping: tanhMapping(1) });
      const flow = await steadyFlow(cavity(1000, grid(line, line)));
      return centerlineChecks('Cavity, Re = 1000, stretched 40²', flow, BOTELLA, 0.003);
    },
  },
  {
    long: true,
    run: async () =>
      centerlineChecks('Cavity, Re = 1000, 80²', await steadyFlow(cavity(1000, 80)), BOTELLA, 0.003),
  },
  {
    long: true,
    async run() {
      const checks = [];
      for (const cfl of [10, 100, 1000]) {
        const flow = await steadyFlow(cavity(1000, 30), compactVolumesNewton({ cfl }));
        // The paper compares this grid in a plot, which shows about 0.02.
        checks.push(...centerlineChecks(`Cavity, Re = 1000, 30², from CFL ${cfl}`, flow, BOTELLA, 0.02));
      }
      return checks;
    },
  },
];
