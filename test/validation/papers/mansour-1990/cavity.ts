import { approximateFactorization, curvilinearGrid, movingWall, noSlip, steadyFlow } from 'padeflow';
import { cavity } from '../../cavity.js';
import { metOrKnown, published, withinRelative } from '../../check.js';
import { leastStreamFunction } from '../../false-transient.js';

const GHIA = published('Ghia, Ghia and Shin (1982)');
const TABLE_I = published('Mansour and Hamed (1990), Table I');
/** The paper gives no SOR factor, and the counts depend on it. This still tells CFL 2 from 5, and 5 sweeps from 10. */
const STEPS_TOLERANCE = 0.1;
/** The grid error of order 2. A wall flux of order 1 is off by 11%. */
const PSI_TOLERANCE = 0.02;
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

const UNIFORM = [
  { cfl: 2, pressureSweeps: 5, steps: 512 },
  { cfl: 2, pressureSweeps: 10, steps: 384 },
  { cfl: 5, pressureSweeps: 10, steps: 286, psi: -0.1034 },
  { cfl: 10, pressureSweeps: 10, steps: 299, ours: 265 },
  { cfl: 20, pressureSweeps: 10, steps: 438 },
];

async function uniform() {
  const checks = [];
  for (const { cfl, pressureSweeps, steps, psi, ours } of UNIFORM) {
    const run = await march(cavity(100, 40), { dt: cfl / 40, dissipation: 0, pressureSweeps });
    const name = `Re = 100, CFL ${cfl}, ${pressureSweeps} sweeps`;
    checks.push(
      metOrKnown(withinRelative(`${name}: steps`, TABLE_I, steps, run.steps, STEPS_TOLERANCE), ours),
    );
    if (psi) checks.push(withinRelative(`${name}: least stream function`, GHIA, psi, run.psi, PSI_TOLERANCE));
  }
  return checks;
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

const CLUSTERED = {
  400: { dissipation: 0.8, steps: 840, psi: -0.1139 },
  1000: { dissipation: 1, steps: 1400, psi: -0.1179 },
};

/**
 * The paper does not give the size of its clustered grid, so both sizes are inferred. Its uniform grid has 40² cells,
 * on which the CFL numbers here run from 0.6 to 17. On 60² they run from 1.1 to 17, and Table I has "1-17".
 */
async function onClustered(reynolds, cells, ours: { steps?: number; psi?: number }) {
  const { dissipation, steps, psi } = CLUSTERED[reynolds];
  const run = await march(clustered(reynolds, cells), { dt: 0.05, dissipation });
  const name = `Re = ${reynolds}, clustered ${cells}² (size inferred)`;
  return [
    metOrKnown(withinRelative(`${name}: steps`, TABLE_I, steps, run.steps, STEPS_TOLERANCE), ours.steps),
    metOrKnown(
      withinRelative(`${name}: least stream function`, GHIA, psi, run.psi, PSI_TOLERANCE),
      ours.psi,
      'grid error: 60² cells meet it',
    ),
  ];
}

export const studies = [
  { run: uniform },
  { run: () => onClustered(400, 40, { steps: 965, psi: -0.1062 }) },
  { run: () => onClustered(1000, 40, { psi: -0.1054 }) },
  { long: true, run: () => onClustered(400, 60, { steps: 1299 }) },
  { long: true, run: () => onClustered(1000, 60, { steps: 2317 }) },
];
