// Abide and Viazzo (2005), section 3.2: the cavity on four blocks, whose interfaces are the centerlines.
import { axis, blockDomain, blockProjection, navierStokes, velocityProbe } from 'padeflow';
import { CAVITY_X, CAVITY_Y, cavity, centerlineChecks, centerlineErrors, GHIA } from '../../cavity.js';
import { atLeast, atMost, exact, published } from '../../check.js';

/** Ghia's values are of order 2 on 129² points. At Re = 1000 they are 0.0185 from Botella and Peyret's. */
const GHIA_ERROR = 0.01;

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
  const flows = {};
  let from: unknown;
  for (const [cells, until] of [
    [20, 30],
    [30, 20],
    [40, 20],
    [80, 20],
    [130, 10],
  ]) {
    from = await marched(400, cells, until, { from });
    flows[cells] = from;
  }
  const at = velocityProbe(flows[130]);
  const finest = {
    source: published('Abide and Viazzo (2005), section 3.2: independent of the grid from h = 1/80'),
    u: CAVITY_Y.map((y) => at(0.5, y)[0]),
    v: CAVITY_X.map((x) => at(x, 0.5)[1]),
  };
  const gap = (cells) => Math.max(...Object.values(centerlineErrors(flows[cells], finest)));
  const name = 'cavity, Re = 400';
  return [
    atLeast(
      `${name}: order from h = 1/20 to 1/40, against 1/130`,
      exact('order 4'),
      3.5,
      Math.log2(gap(20) / gap(40)),
    ),
    // Less than a plot can show.
    atMost(`${name}: centerlines, h = 1/80 less 1/130`, finest.source, 5e-4, gap(80)),
    ...[80, 130].flatMap((cells) =>
      centerlineChecks(`${name}, h = 1/${cells}`, flows[cells], GHIA[400], GHIA_ERROR),
    ),
  ];
}

export const studies = [
  {
    run: async () =>
      centerlineChecks('cavity, Re = 400, h = 1/40', await marched(400, 40, 30), GHIA[400], GHIA_ERROR),
  },
  { long: true, run: refined },
];
