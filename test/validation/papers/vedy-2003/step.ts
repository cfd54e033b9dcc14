// Vedy, Viazzo and Schiestel (2003), section 3.3 and Table I: laminar flow behind a step, which is the lower half of the inlet.
import {
  axis,
  convectiveOutflow,
  fixedPressure,
  grid,
  hermitianFourier,
  inflow,
  navierStokes,
  noSlip,
  reattachmentPoints,
  tanhMapping,
  velocityProbe,
} from 'padeflow';
import { withinRelative } from '../../check.js';

export const stepInflow = (z) => (z > 0 ? 6 * z * (1 - z) : 0);

/** The paper's counts include two ghosts. */
export function stepAxes([nx, nz]) {
  return [
    axis({ cells: nx - 2, to: 30, mapping: tanhMapping(Math.atanh(0.93), { toward: 'start' }) }),
    axis({ cells: nz - 2, from: -1, mapping: tanhMapping(2.82) }),
  ];
}

const NAMES = ['lower reattachment', 'upper separation', 'upper reattachment'];

/**
 * By Reynolds number, from a separate program: Newton's method for the stream function, with 44 Legendre modes across
 * and 200 cells of seven-point differences along. At Re = 500 a finer grid, a convective exit or a channel twice as
 * long moves them by under 0.1%. At Re = 400 Gartling's benchmark has 12.20, 9.72 and 20.96.
 */
const CONVERGED = {
  50: [3.221],
  100: [5.338],
  150: [7.141],
  200: [8.647],
  250: [9.832, 8.289, 13.55],
  300: [10.747, 8.748, 16.228],
  350: [11.506, 9.222, 18.666],
  400: [12.19, 9.703, 20.958],
  450: [12.832, 10.188, 23.156],
  500: [13.445, 10.672, 25.276],
};
const INDEPENDENT = 'an independent stream-function solution';

const lengthsOf = (flow) => {
  const upper = reattachmentPoints(flow, 'y.end');
  const last = (points) => points.at(-1)?.[0] ?? NaN;
  return [
    last(reattachmentPoints(flow, 'y.start').reattachments),
    last(upper.separations),
    last(upper.reattachments),
  ];
};

const dot = (a, b) => a.reduce((sum, value, n) => sum + value * b[n], 0);
const INTERVAL = 20;

/**
 * Marches until the lengths move by less than 0.01% in an interval. The slowest mode takes up to ten intervals to
 * decay by e, so once it is the only one left, Aitken's extrapolation removes it.
 */
async function settle(flow) {
  const [u, w] = flow.velocity.map(({ data }) => data);
  let [lengths, lastChange] = [[0, 0, 0], undefined];
  while (flow.time < 1000) {
    const [oldU, oldW] = [u.slice(), w.slice()];
    await flow.run({ until: flow.time + INTERVAL, cfl: 0.35 });
    const before = lengths;
    lengths = lengthsOf(flow);
    if (!lengths.some((value, k) => Math.abs(value - before[k]) > 1e-4 * value)) return flow;
    const change = u.map((value, n) => value - oldU[n]);
    const ratio = lastChange ? dot(change, lastChange) / dot(lastChange, lastChange) : NaN;
    const oneMode = ratio < 0.95 && ratio * dot(change, lastChange) > 0.95 * dot(change, change);
    lastChange = oneMode ? undefined : change;
    if (!oneMode) continue;
    for (const [now, old] of [
      [u, oldU],
      [w, oldW],
    ])
      now.set(now.map((value, n) => value + (ratio / (1 - ratio)) * (value - old[n])));
  }
  throw new Error('the flow over the step did not settle');
}

export function steadyStep(reynolds, nodes, { from = undefined, exit = fixedPressure() } = {}) {
  const problem = {
    domain: grid(...stepAxes(nodes)),
    viscosity: 1 / reynolds,
    initial: from ? velocityProbe(from) : (_, z) => [stepInflow(z), 0],
    boundary: { x: [inflow((_, z) => [stepInflow(z), 0]), exit], y: noSlip() },
  };
  // A steady state does not depend on the tolerance.
  return settle(navierStokes(problem, hermitianFourier({ tolerance: 1e-2 })));
}

/** One check for each expected length that is not null. */
function compare(name, source, expected, ours, tolerances) {
  return expected.flatMap((value, k) =>
    value === null ? [] : [withinRelative(`${name}: ${NAMES[k]}`, source, value, ours[k], tolerances[k])],
  );
}

/** Each case starts from the one before. */
async function table(cases) {
  const all = [];
  let from: unknown;
  for (const [reynolds, nodes, published, exit] of cases) {
    const before = from;
    from = await steadyStep(reynolds, nodes, { from, exit });
    const name = `step, Re = ${reynolds}, ${nodes.join(' × ')}${exit ? ', convective exit' : ''}`;
    all.push(
      ...compare(name, 'Table I', published, lengthsOf(from), [0.05, 0.08, 0.08]),
      ...compare(name, INDEPENDENT, CONVERGED[reynolds], lengthsOf(from), [0.05, 0.05, 0.05]),
    );
    if (!exit) continue;
    const source = `the fixed exit pressure; ${INDEPENDENT} does not depend on the exit`;
    all.push(...compare(name, source, lengthsOf(before), lengthsOf(from), [0.005, 0.005, 0.005]));
  }
  return all;
}

/** The kink of the inflow at the edge of the step leaves an error of order 2 in the spacing across the channel. */
async function refinement() {
  const start = await steadyStep(250, [64, 48]);
  const [coarse, fine] = [start, await steadyStep(250, [64, 94], { from: start })].map(lengthsOf);
  const limit = fine.map((value, k) => value + (value - coarse[k]) / 3);
  const name = 'step, Re = 250, extrapolated from 46 and 92 cells across';
  return compare(name, INDEPENDENT, CONVERGED[250], limit, [0.005, 0.005, 0.005]);
}

export const studies = [
  {
    run: () =>
      table([
        [50, [48, 32], [3.3]],
        [100, [48, 32], [5.4]],
        [150, [48, 32], [7.1]],
      ]),
  },
  { long: true, run: refinement },
  {
    long: true,
    // Null stands for an entry that is itself off by most of the tolerance: 9.4 at Re = 250 is 4.4% short of the
    // converged length, and the separations with the convective exit, 9.5 and 10.0, are 6.8% and 6.3% short.
    run: () =>
      table([
        [200, [64, 48], [8.6]],
        [250, [64, 48], [null, 8.3, 13.1]],
        [300, [96, 72], [10.5, 8.6, 16.0]],
        [350, [96, 72], [11.5, 8.9, 19.0]],
        [400, [96, 72], [12.2, 9.5, 21.5]],
        [450, [128, 96], [12.9, 10.0, 23.5]],
        [450, [128, 96], [12.5, null, 22.2], convectiveOutflow()],
        [500, [128, 96], [13.5, 10.8, 25.5]],
        [500, [128, 96], [13.2, null, 26.4], convectiveOutflow()],
      ]),
  },
];
