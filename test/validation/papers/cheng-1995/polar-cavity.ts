// The paper shows the cavity only in a figure. Here: radii 1 and 2, an opening of 1 radian, the inner arc moving.
import { collocatedSmac, movingWall, navierStokes, noSlip, polarGrid, velocityProbe } from 'padeflow';
import { marchUntilStill } from '../../boundary-fitted.js';
import { atMost, type Study, withinRelative } from '../../check.js';

/**
 * The time at which the flow itself meets the paper's test of a steady state, from a separate program: stream function
 * and vorticity, central differences, Heun's method. Table I has 27.60 and 26.37 for SMAC, and 29.10 and 20.00 for SIMPLEC.
 */
const SETTLING_TIME = 33.0;
const SOURCE =
  'an independent program on 121² nodes; Cheng and Armfield (1995), Table I, have 26.37 to 27.60';

function cavity(cells, dt) {
  const domain = polarGrid({ cells: [cells, cells], radii: [1, 2], angles: [-0.5, 0.5] });
  const boundary = { i: [movingWall((x, y) => [-y, x]), noSlip()] as const, j: noSlip() };
  const flow = navierStokes({ domain, viscosity: 1 / 350, boundary }, collocatedSmac());
  const time = marchUntilStill(flow, dt, 2e-4, 100);
  const at = velocityProbe(flow);
  const profiles = [-20, 0, 20].flatMap((degrees) => {
    const angle = (degrees * Math.PI) / 180;
    return Array.from({ length: 39 }, (_, k) => 1 + (k + 1) / 40).flatMap((r) =>
      at(r * Math.cos(angle), r * Math.sin(angle)),
    );
  });
  const name = `polar cavity, Re = 350, ${cells + 1}² nodes, dt = ${dt}: time to the steady state`;
  return { profiles, check: withinRelative(name, SOURCE, SETTLING_TIME, time, 0.05) };
}

export const studies: Study[] = [
  { run: () => [cavity(40, 0.05).check] },
  {
    long: true,
    run() {
      const [a, b] = [cavity(80, 0.05), cavity(80, 0.01)];
      const gap = Math.max(...a.profiles.map((value, k) => Math.abs(value - b.profiles[k])));
      return [
        a.check,
        b.check,
        atMost('difference of the profiles for the two steps', 'section 4.1', 0.01, gap),
      ];
    },
  },
];
