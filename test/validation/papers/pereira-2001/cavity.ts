// The lid-driven cavity of section 3.4, from rest.
import { axis, compactVolumesNewton, grid, steadyFlow, tanhMapping, velocityProbe } from 'padeflow';
import { BOTELLA, cavity, centerlineChecks } from '../../cavity.js';
import { published, within } from '../../check.js';

export const AUBERT = published('Aubert and Deville (1983), Table VII');

export const studies = [
  {
    async run() {
      const [u] = velocityProbe(await steadyFlow(cavity(100, 31)))(0.5, 0.5);
      // The reference is extrapolated, and 1.8e-4 from its own value on 30² cells.
      return [within('Cavity, Re = 100, 31²: u at the center', AUBERT, -0.209147, u, 2e-4)];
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
        // The paper has this grid only in a plot, so the bound is what a plot resolves.
        checks.push(...centerlineChecks(`Cavity, Re = 1000, 30², from CFL ${cfl}`, flow, BOTELLA, 0.02));
      }
      return checks;
    },
  },
];
