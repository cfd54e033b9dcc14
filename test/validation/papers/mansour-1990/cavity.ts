import { approximateFactorization, curvilinearGrid, movingWall, noSlip, steadyFlow } from 'padeflow';
import { cavity } from '../../cavity.js';
import { atLeast, atMost, within, withinRelative } from '../../check.js';
import { leastStreamFunction } from '../../false-transient.js';

const GHIA = 'Ghia, Ghia and Shin (1982)';
/** By the cells per side, the ratio at which half of them, from 0.003, span 0.5. */
const RATIOS = { 40: 1.19062, 60: 1.0996 };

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

/** Cells that grow geometrically from 0.003 at the walls. */
function clustered(reynolds, cells) {
  const ratio = RATIOS[cells];
  const half = (s) => (0.5 * (ratio ** (cells * s) - 1)) / (ratio ** (cells / 2) - 1);
  const graded = (s) => (s <= 0.5 ? half(s) : 1 - half(1 - s));
  return {
    domain: curvilinearGrid({ cells: [cells, cells], position: (s, t) => [graded(s), graded(t)] }),
    viscosity: 1 / reynolds,
    boundary: { i: noSlip(), j: [noSlip(), movingWall([1, 0])] },
  };
}

const CLUSTERED = [
  { reynolds: 400, dissipation: 0.8, steps: 840, psi: -0.1139 },
  { reynolds: 1000, dissipation: 1, steps: 1400, psi: -0.1179 },
];

/** On 41² nodes, the only size that the paper names for the cavity. */
async function counted({ reynolds, dissipation, steps }) {
  const run = await march(clustered(reynolds, 40), { dt: 0.05, dissipation });
  return [withinRelative(`Re = ${reynolds}, clustered 40²: steps`, 'Table I', steps, run.steps, 0.2)];
}

/** On 40² cells the fourth differences weaken the vortex by up to 11%. A finer grid cures that, as does a smaller ω. */
async function resolved({ reynolds, dissipation, steps, psi }) {
  const fine = await march(clustered(reynolds, 60), { dt: 0.05, dissipation });
  const light = await march(clustered(reynolds, 40), { dt: 0.05, dissipation: dissipation / 4 });
  const name = `Re = ${reynolds}, clustered`;
  return [
    within(`${name} 60²: log2 of the steps over ${steps}`, 'Table I', 0, Math.log2(fine.steps / steps), 1),
    withinRelative(`${name} 60²: least stream function`, GHIA, psi, fine.psi, 0.1),
    withinRelative(`${name} 40², a quarter of ω: least stream function`, GHIA, psi, light.psi, 0.1),
  ];
}

export const studies = [
  { run: uniform },
  ...CLUSTERED.map((column) => ({ run: () => counted(column) })),
  ...CLUSTERED.map((column) => ({ long: true, run: () => resolved(column) })),
];
