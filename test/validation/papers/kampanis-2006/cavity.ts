// Kampanis and Ekaterinaris (2006), section 6.2, on smaller grids, and the cavity at Re = 1000.
import { type Flow, maxDivergence, navierStokes, staggeredCorrection, velocityProbe } from 'padeflow';
import { maxDifference } from '../../../support/numbers.js';
import { rms } from '../../../support/staggered-errors.js';
import {
  BOTELLA,
  CAVITY_X,
  CAVITY_Y,
  cavity,
  centerlineChecks,
  centerlineErrors,
  GHIA,
} from '../../cavity.js';
import { atLeast, atMost, exact, knownDifference, published, type Study } from '../../check.js';

const PAPER = published('Kampanis and Ekaterinaris (2006), section 6.2');

/** Ghia's values are of order 2 on 129² points. At Re = 1000 they are 0.0185 from Botella and Peyret's. */
const GHIA_ERROR = 0.01;

async function counted(problem, options, run) {
  const flow = navierStokes(problem, staggeredCorrection(options));
  let corrections = 0;
  await flow.run({
    ...run,
    onProgress: () => {
      corrections += flow.report.corrections;
    },
  });
  return { flow, perStage: corrections / (4 * flow.steps) };
}

function centerlinesApart(flow, other) {
  const at = velocityProbe(other);
  const lines = {
    source: PAPER,
    u: CAVITY_Y.map((y) => at(0.5, y)[0]),
    v: CAVITY_X.map((x) => at(x, 0.5)[1]),
  };
  return Math.max(...Object.values(centerlineErrors(flow, lines)));
}

const apart = (a, b) => Math.max(...a.flow.velocity.map((u, c) => maxDifference(u, b.flow.velocity[c])));

async function variants() {
  const runs = {};
  for (const correction of ['local', 'wide', 'narrow', 'direct'])
    runs[correction] = await counted(cavity(100, 16), { correction }, { until: 0.5 });
  const divergence = atMost(
    'cavity, 16², direct: divergence, for "1e-16"',
    PAPER,
    5e-16,
    maxDivergence(runs.direct.flow),
  );
  return [
    ...['wide', 'narrow'].flatMap((name) => [
      atMost(`cavity, 16²: ${name} against local correction`, PAPER, 1e-7, apart(runs[name], runs.local)),
      atMost(
        `cavity, 16²: ${name} corrections per stage, against local sweeps`,
        PAPER,
        runs.local.perStage - 1,
        runs[name].perStage,
      ),
    ]),
    atMost(
      'cavity, 16²: direct against local correction',
      exact('the same equations'),
      1e-7,
      apart(runs.direct, runs.local),
    ),
    knownDifference(divergence, { ours: 4.6e-15, reason: 'round-off', drift: 4e-15 }),
  ];
}

/** The paper has about 400 sweeps in a stage on 120² cells. Ours grow as the square of the cells, so 30² favours us. */
function firstSweeps() {
  const flow = navierStokes(cavity(100, 30), staggeredCorrection({ correction: 'local' }));
  flow.step(0.02);
  const check = atMost(
    'cavity, 30², first step: local sweeps per stage',
    PAPER,
    400,
    flow.report.corrections / 4,
  );
  return [knownDifference(check, { ours: 3468, reason: 'unexplained' })];
}

/** The rms of ∂u/∂t. */
function residual(flow) {
  const [before, dt] = [flow.velocity.map(({ data }) => data.slice()), 0.01];
  flow.step(dt);
  return Math.hypot(...flow.velocity.map(({ data }, c) => rms(data.map((u, n) => (u - before[c][n]) / dt))));
}

async function momentumSchemes() {
  const flows = [false, true].map((compact) =>
    navierStokes(cavity(100, 32), staggeredCorrection({ compact })),
  );
  await flows[0].run({ until: 5 });
  const early = atMost('cavity, Re = 100, 32²: residual at t = 5', PAPER, 1e-10, residual(flows[0]));
  for (const flow of flows) await flow.run({ until: 20 });
  return [
    knownDifference(early, { ours: 5.84e-3, reason: 'unexplained' }),
    // They "coincide": by less than a plot can show.
    atMost(
      'cavity, Re = 100, 32²: centerlines, compact less explicit',
      PAPER,
      5e-4,
      centerlinesApart(...flows),
    ),
    ...['explicit', 'compact'].flatMap((name, k) =>
      centerlineChecks(`cavity, Re = 100, 32², ${name}`, flows[k], GHIA[100], GHIA_ERROR),
    ),
  ];
}

async function reynolds100() {
  const checks = [];
  const perStage = [];
  for (const options of [{ correction: 'local' }, { correction: 'narrow', compact: true }]) {
    const run = await counted(cavity(100, 32), { ...options, tolerance: 1e-7 }, { until: 20 });
    const name = `cavity, Re = 100, 32², ${options.compact ? 'compact' : 'explicit'}, ${options.correction}`;
    checks.push(...centerlineChecks(name, run.flow, GHIA[100], GHIA_ERROR));
    perStage.push(run.perStage);
  }
  return [
    ...checks,
    atMost(
      'cavity, 32²: narrow corrections per stage, against local sweeps',
      PAPER,
      perStage[0] - 1,
      perStage[1],
    ),
  ];
}

/** The coarsest grid of the paper, 111² points, after grids of a quarter and a half of its cells. */
async function reynolds100Refined() {
  const gaps = [];
  let flow: Flow | undefined;
  for (const [cells, until] of [
    [28, 20],
    [55, 10],
    [110, 10],
  ]) {
    const before = flow;
    ({ flow } = await counted(
      { ...cavity(100, cells), initial: flow && velocityProbe(flow) },
      {},
      { until },
    ));
    if (before) gaps.push(centerlinesApart(before, flow));
  }
  const name = 'cavity, Re = 100: order of the centerlines on 28², 55² and 110² cells';
  return [
    atLeast(name, PAPER, 3.5, Math.log2(gaps[0] / gaps[1])),
    ...centerlineChecks('cavity, Re = 100, 110²', flow, GHIA[100], GHIA_ERROR),
  ];
}

/** Each grid starts from the one before. */
async function reynolds1000(compact) {
  let flow: Flow | undefined;
  for (const [cells, until] of [
    [32, 60],
    [64, 50],
    [128, 20],
  ]) {
    flow = navierStokes(
      { ...cavity(1000, cells), initial: flow && velocityProbe(flow) },
      staggeredCorrection({ compact }),
    );
    await flow.run({ until, cfl: 1.4 });
  }
  return centerlineChecks(
    `cavity, Re = 1000, 128², ${compact ? 'compact' : 'explicit'}`,
    flow,
    BOTELLA,
    0.001,
  );
}

export const studies: Study[] = [
  { run: variants },
  { run: momentumSchemes },
  { long: true, run: reynolds100 },
  { long: true, run: reynolds100Refined },
  ...[false, true].map((compact) => ({ long: true, run: () => reynolds1000(compact) })),
  { run: firstSweeps },
];
