// The paper shows the cavity only in a figure. Here: radii 1 and 2, an opening of 1 radian, the inner arc moving.
import { collocatedSmac, movingWall, navierStokes, noSlip, polarGrid, velocityProbe } from 'padeflow';
import { marchUntilStill } from '../../boundary-fitted.js';
import { atMost, knownDifference, published, type Study, withinRelative } from '../../check.js';

const PAPER = 'Cheng and Armfield (1995)';
/** By the step: the time to the steady state on 81² nodes. The two differ by 5%, which is the tolerance. */
const TABLE_I = { 0.05: 27.6, 0.01: 26.37 };

function cavity(cells, dt, ours) {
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
  const missed = withinRelative(name, published(`${PAPER}, Table I`), TABLE_I[dt], time, 0.05);
  return { profiles, check: knownDifference(missed, { ours, reason: 'unexplained' }) };
}

export const studies: Study[] = [
  { run: () => [cavity(40, 0.05, 33.5).check] },
  {
    long: true,
    run() {
      const [a, b] = [cavity(80, 0.05, 33.2), cavity(80, 0.01, 33.1)];
      const gap = Math.max(...a.profiles.map((value, k) => Math.abs(value - b.profiles[k])));
      return [
        a.check,
        b.check,
        // About what a plot resolves: 1% of the speed of the lid.
        atMost(
          'difference of the profiles for the two steps',
          published(`${PAPER}, section 4.1: "near identical"`),
          0.01,
          gap,
        ),
      ];
    },
  },
];
