// The backward-facing step. The paper reports steady states, and prints no lengths.
import { adjointSplitting, axis, convectiveOutflow, grid, inflow, navierStokes, noSlip } from 'padeflow';
import { published, type Study, within } from '../../check.js';
import { stepsToSteady } from '../../settle.js';

const source = published('Churbanov et al. (1995), section 7');
/** By Reynolds number. The faster flows settle only at smaller steps. */
const STEPS = { 200: 0.5, 400: 0.5, 600: 0.2, 800: 0.1 };

export const studies: Study[] = [200, 400, 600, 800].map((reynolds) => ({
  long: true,
  run() {
    const inlet = inflow((_x, y) => [Math.max(0, 24 * (y - 0.5) * (1 - y)), 0]);
    const flow = navierStokes(
      {
        domain: grid(axis({ cells: 160, to: 16 }), axis({ cells: 40 })),
        viscosity: 1 / reynolds,
        boundary: { x: [inlet, convectiveOutflow()], y: noSlip() },
      },
      // Pair 26, which the paper writes its scheme in. With the default pair Re = 800 does not settle.
      adjointSplitting({ tolerance: 1e-2, gradient: { y: 'backward' } }),
    );
    const steps = stepsToSteady(flow, { dt: STEPS[reynolds], tolerance: 1e-5, limit: 10000 });
    const eddy = Array.from({ length: 160 }, (_, i) => flow.velocity[0].get(i, 1)).some((u) => u < -0.01);
    const name = `step at Re = ${reynolds}, 161 × 41: settles, with backflow along the floor (1 if so)`;
    return [within(name, source, 1, Number(steps < Infinity && eddy), 0)];
  },
}));
