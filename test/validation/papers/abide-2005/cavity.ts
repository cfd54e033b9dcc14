// Abide and Viazzo (2005), section 3.2: the cavity on four blocks, whose interfaces are the centerlines.
import { axis, blockDomain, blockProjection, navierStokes, velocityProbe } from 'padeflow';
import { cavity, centerlineChecks, GHIA } from '../../cavity.js';

async function marched(reynolds, cells, until, { from = undefined } = {}) {
  const halves = [0, 0.5].map((start) => axis({ cells: cells / 2, from: start, to: start + 0.5 }));
  const problem = {
    ...cavity(reynolds, blockDomain({ x: halves, y: halves })),
    initial: from && velocityProbe(from),
  };
  const flow = navierStokes(problem, blockProjection());
  await flow.run({ until, cfl: 0.7 });
  return flow;
}

export const studies = [
  {
    run: async () =>
      centerlineChecks('cavity, Re = 400, h = 1/40', await marched(400, 40, 30), GHIA[400], 0.02),
  },
  {
    long: true,
    async run() {
      const flow = await marched(400, 80, 15, { from: await marched(400, 40, 25) });
      return centerlineChecks('cavity, Re = 400, h = 1/80', flow, GHIA[400], 0.01);
    },
  },
];
