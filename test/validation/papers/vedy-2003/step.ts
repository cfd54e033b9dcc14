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
import { knownDifference, published, within, withinRelative } from '../../check.js';

export const stepInflow = (z) => (z > 0 ? 6 * z * (1 - z) : 0);

/** The paper's counts include two ghosts. */
export function stepAxes([nx, nz]) {
  return [
    axis({ cells: nx - 2, to: 30, mapping: tanhMapping(Math.atanh(0.93), { toward: 'start' }) }),
    axis({ cells: nz - 2, from: -1, mapping: tanhMapping(2.82) }),
  ];
}

const NAMES = ['lower reattachment', 'upper separation', 'upper reattachment'];

const TABLE = published('Vedy et al. (2003), Table I');
const SAME = published('Vedy et al. (2003), section 3.3: the exit makes no practical difference');
const GARTLING = published('Gartling (1990), as quoted in Table IX of Fadel et al. (2011), in step heights');

/** Of the reattachments on the paper's grids: `refinement` moves them by 2.0% and 1.6%. */
const GRID_ERROR = 0.02;

/** An entry of Table I that we miss. Ours is recorded to two decimals. */
const missed = (paper, ours, reason = 'unexplained') => ({ paper, ours, reason, drift: 0.01 });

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

/** The table has one decimal, and the paper does not say how it places its ghosts or finds the ends of a bubble. */
function againstTable(name, entries, lengths, gridError = GRID_ERROR) {
  return entries.map((entry, k) => {
    const paper = entry.paper ?? entry;
    const check = within(`${name}: ${NAMES[k]}`, TABLE, paper, lengths[k], 0.05 + gridError * paper);
    return entry.paper ? knownDifference(check, entry) : check;
  });
}

const compare = (name, source, expected, lengths, part) =>
  expected.map((value, k) => withinRelative(`${name}: ${NAMES[k]}`, source, value, lengths[k], part));

/** Each case starts from the one before. */
async function table(cases) {
  const all = [];
  let from: unknown;
  for (const [reynolds, nodes, entries, exit] of cases) {
    const before = from;
    from = await steadyStep(reynolds, nodes, { from, exit });
    const name = `step, Re = ${reynolds}, ${nodes.join(' × ')}${exit ? ', convective exit' : ''}`;
    const lengths = lengthsOf(from);
    all.push(...againstTable(name, entries, lengths));
    if (reynolds === 400) all.push(...compare(name, GARTLING, [12.2, 9.72, 20.96], lengths, GRID_ERROR));
    if (exit)
      all.push(...compare(`${name}, beside a fixed pressure`, SAME, lengthsOf(before), lengths, 0.002));
  }
  return all;
}

/** The kink of the inflow at the edge of the step leaves an error of order 2 in the spacing across the channel. */
async function refinement() {
  const start = await steadyStep(250, [64, 48]);
  const [coarse, fine] = [start, await steadyStep(250, [64, 94], { from: start })].map(lengthsOf);
  const limit = fine.map((value, k) => value + (value - coarse[k]) / 3);
  const name = 'step, Re = 250, extrapolated from 46 and 92 cells across';
  return againstTable(name, [missed(9.4, 9.83), 8.3, missed(13.1, 13.56)], limit, 0);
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
    run: () =>
      table([
        [200, [64, 48], [8.6, missed(8.1, 8.52), missed(9.1, 9.93)]],
        [250, [64, 48], [missed(9.4, 10.03), missed(8.3, 8.64, 'our grid error; the limit is 8.29'), 13.1]],
        [300, [96, 72], [missed(10.5, 10.87), missed(8.6, 8.9), 16.0]],
        [350, [96, 72], [11.5, missed(8.9, 9.38), 19.0]],
        [400, [96, 72], [12.2, missed(9.5, 9.88), missed(21.5, 20.93)]],
        [450, [128, 96], [12.9, missed(10.0, 10.28), 23.5]],
        [450, [128, 96], [missed(12.5, 12.93), missed(9.5, 10.28), missed(22.2, 23.15)], convectiveOutflow()],
        [500, [128, 96], [13.5, 10.8, 25.5]],
        [
          500,
          [128, 96],
          [missed(13.2, 13.55), missed(10.0, 10.78), missed(26.4, 25.27)],
          convectiveOutflow(),
        ],
      ]),
  },
];
