import { approximateFactorization, curvilinearGrid, movingWall, noSlip, steadyFlow } from 'padeflow';
import { cavity } from '../../cavity.js';
import { atLeast, atMost, within, withinRelative } from '../../check.js';
import { leastStreamFunction } from '../../false-transient.js';

const GHIA = 'Ghia, Ghia and Shin (1982)';

/** Runs until the rule of eq. 25 is met. */
async function march(problem, options) {
  const stop = new AbortController();
  const result = { steps: NaN, psi: NaN };
  const onProgress = ({ iterations, state }) => {
    if (stop.signal.aborted || Math.max(state.report.velocityChange, state.report.pressureChange) > 1e-7)
      return;
    Object.assign(result, { steps: iterations, psi: leastStreamFunction(state) });
    stop.abort();
  };
  await steadyFlow(problem, approximateFactorization(options), {
    tolerance: 1e-14,
    maxIterations: 5000,
    signal: stop.signal,
    onProgress,
  }).catch((error) => {
    if (!stop.signal.aborted) throw error;
  });
  return result;
}

async function uniform() {
  const table = [
    [2, 5, 512],
    [2, 10, 384],
    [5, 10, 286],
    [10, 10, 299],
    [20, 10, 438],
  ];
  const runs = [];
  for (const [cfl, pressureSweeps] of table)
    runs.push(await march(cavity(100, 40), { dt: cfl / 40, dissipation: 0, pressureSweeps }));
  const steps = runs.map((run) => run.steps);
  return [
    ...table.map(([cfl, sweeps, printed], k) =>
      withinRelative(`Re = 100, CFL ${cfl}, ${sweeps} sweeps: steps`, 'Table I', printed, steps[k], 0.2),
    ),
    atLeast('steps with 5 sweeps over those with 10', 'Table I', 1, steps[0] / steps[1]),
    atMost(
      'least steps at CFL 5 or 10 over those at 2 or 20',
      'Table I',
      1,
      Math.min(steps[2], steps[3]) / Math.min(steps[1], steps[4]),
    ),
    withinRelative('Re = 100, CFL 5: least stream function', GHIA, -0.1034, runs[2].psi, 0.15),
  ];
}

/** 60² cells that grow geometrically from 0.003 at the walls. */
function clustered() {
  const half = (s) => (0.5 * (1.0996 ** (60 * s) - 1)) / (1.0996 ** 30 - 1);
  const graded = (s) => (s <= 0.5 ? half(s) : 1 - half(1 - s));
  return curvilinearGrid({ cells: [60, 60], position: (s, t) => [graded(s), graded(t)] });
}

async function graded(reynolds, dissipation, printed, psi) {
  const boundary = { i: noSlip(), j: [noSlip(), movingWall([1, 0])] };
  const run = await march(
    { domain: clustered(), viscosity: 1 / reynolds, boundary },
    { dt: 0.05, dissipation },
  );
  return [
    within(
      `Re = ${reynolds}, clustered: log2 of the steps over ${printed}`,
      'Table I',
      0,
      Math.log2(run.steps / printed),
      1,
    ),
    withinRelative(`Re = ${reynolds}, clustered: least stream function`, GHIA, psi, run.psi, 0.1),
  ];
}

export const studies = [
  { run: uniform },
  { run: () => graded(400, 0.8, 840, -0.1139) },
  { run: () => graded(1000, 1, 1400, -0.1179) },
];
