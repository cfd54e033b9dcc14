// Abide and Viazzo (2005), section 3.2: the cavity on four blocks, whose interfaces are the centerlines.
import { axis, blockDomain, blockProjection, navierStokes, velocityProbe } from 'padeflow';
import { type Centerlines, cavity, centerlineChecks, centerlineErrors, GHIA } from '../../cavity.js';
import { atMost } from '../../check.js';

/**
 * Re = 400, by second-order differences for the stream function on 128² and 256² cells and Richardson's
 * extrapolation. At Re = 1000 that program is within 0.0003 of `BOTELLA`. `GHIA` is up to 0.0063 from these.
 */
const CONVERGED: Centerlines = {
  source: 'an independent program',
  u: [
    -0.0818, -0.0926, -0.1033, -0.1462, -0.2438, -0.3287, -0.1715, -0.1151, 0.021, 0.1626, 0.292, 0.5616,
    0.62, 0.6873, 0.7607,
  ],
  v: [
    0.1852, 0.1988, 0.211, 0.2317, 0.2836, 0.3038, 0.3035, 0.0521, -0.3857, -0.4539, -0.3897, -0.2347,
    -0.1982, -0.1616, -0.1252,
  ],
};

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

/** The grids of Figure 6, each started from the one before. */
async function refined() {
  const checks = [];
  let coarser: { flow; error } | undefined;
  for (const [cells, until] of [
    [20, 30],
    [30, 20],
    [40, 20],
    [80, 20],
    [130, 10],
  ]) {
    const flow = await marched(400, cells, until, { from: coarser?.flow });
    const name = `cavity, Re = 400, h = 1/${cells}`;
    const error = Math.max(...Object.values(centerlineErrors(flow, CONVERGED)));
    if (coarser)
      checks.push(
        atMost(
          `${name}: largest error, beside that on the grid before`,
          CONVERGED.source,
          coarser.error,
          error,
        ),
      );
    if (cells >= 80) checks.push(...centerlineChecks(name, flow, GHIA[400], 0.01));
    coarser = { flow, error };
  }
  return checks;
}

export const studies = [
  {
    run: async () =>
      centerlineChecks('cavity, Re = 400, h = 1/40', await marched(400, 40, 30), GHIA[400], 0.02),
  },
  { long: true, run: refined },
];
