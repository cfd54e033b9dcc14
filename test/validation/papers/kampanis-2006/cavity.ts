// Kampanis and Ekaterinaris (2006), section 6.2, on smaller grids, and the cavity at Re = 1000.
import { type Flow, navierStokes, staggeredCorrection, velocityProbe } from 'padeflow';
import { maxDifference } from '../../../support/numbers.js';
import {
  BOTELLA,
  CAVITY_X,
  CAVITY_Y,
  type Centerlines,
  cavity,
  centerlineChecks,
  centerlineErrors,
  GHIA,
} from '../../cavity.js';
import { atMost, type Study } from '../../check.js';

const PAPER = 'Kampanis and Ekaterinaris (2006), section 6.2';

/** Re = 100, by second-order differences for the stream function on 128² and 256² cells and Richardson's extrapolation. */
const CONVERGED: Centerlines = {
  source: 'an independent program',
  u: [
    -0.03723, -0.04198, -0.04662, -0.06443, -0.10174, -0.15767, -0.21398, -0.20915, -0.1388, 0.00419, 0.23655,
    0.69103, 0.74047, 0.79194, 0.84373,
  ],
  v: [
    0.09481, 0.10359, 0.11175, 0.12643, 0.16483, 0.17936, 0.17956, 0.05754, -0.25354, -0.23369, -0.17708,
    -0.10853, -0.09339, -0.07798, -0.06219,
  ],
};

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

const largestError = (flow, reference) => Math.max(...Object.values(centerlineErrors(flow, reference)));
const apart = (a, b) => Math.max(...a.flow.velocity.map((u, c) => maxDifference(u, b.flow.velocity[c])));

async function variants() {
  const runs = {};
  for (const correction of ['local', 'wide', 'narrow', 'direct'])
    runs[correction] = await counted(cavity(100, 16), { correction }, { until: 0.5 });
  return ['wide', 'narrow', 'direct'].flatMap((name) => [
    atMost(`cavity, 16²: ${name} against local correction`, PAPER, 1e-7, apart(runs[name], runs.local)),
    atMost(
      `cavity, 16²: ${name} corrections per stage, against local sweeps`,
      PAPER,
      runs.local.perStage,
      runs[name].perStage,
    ),
  ]);
}

/** The two differ by truncation error: by less than either differs from the converged flow. */
async function momentumSchemes() {
  const flows = [];
  for (const compact of [false, true])
    flows.push((await counted(cavity(100, 16), { compact }, { until: 20 })).flow);
  const at = velocityProbe(flows[0]);
  const explicit = {
    source: PAPER,
    u: CAVITY_Y.map((y) => at(0.5, y)[0]),
    v: CAVITY_X.map((x) => at(x, 0.5)[1]),
  };
  const errors = flows.map((flow) => largestError(flow, CONVERGED));
  return [
    atMost(
      'cavity, 16²: compact against explicit, beside the larger of their errors',
      PAPER,
      Math.max(...errors),
      largestError(flows[1], explicit),
    ),
  ];
}

async function reynolds100() {
  const checks = [];
  const perStage = [];
  for (const options of [{ correction: 'local' }, { correction: 'narrow', compact: true }]) {
    const run = await counted(cavity(100, 32), { ...options, tolerance: 1e-7 }, { until: 20 });
    const name = `cavity, Re = 100, 32², ${options.compact ? 'compact' : 'explicit'}, ${options.correction}`;
    checks.push(...centerlineChecks(name, run.flow, GHIA[100], 0.015));
    perStage.push(run.perStage);
  }
  return [
    ...checks,
    atMost(
      'cavity, 32²: narrow corrections per stage, against local sweeps',
      PAPER,
      perStage[0],
      perStage[1],
    ),
  ];
}

/** The coarsest grid of the paper, 111² points, after grids of a quarter and a half of its cells. */
async function reynolds100Refined() {
  const checks = [];
  let flow: Flow | undefined;
  for (const [cells, until] of [
    [28, 20],
    [55, 10],
    [110, 10],
  ]) {
    const before = flow && largestError(flow, CONVERGED);
    ({ flow } = await counted(
      { ...cavity(100, cells), initial: flow && velocityProbe(flow) },
      {},
      { until },
    ));
    const name = `cavity, Re = 100, ${cells}²: largest error, beside that on the grid before`;
    if (before) checks.push(atMost(name, CONVERGED.source, before, largestError(flow, CONVERGED)));
  }
  return [...checks, ...centerlineChecks('cavity, Re = 100, 110²', flow, GHIA[100], 0.015)];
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
    0.003,
  );
}

export const studies: Study[] = [
  { run: variants },
  { run: momentumSchemes },
  { long: true, run: reynolds100 },
  { long: true, run: reynolds100Refined },
  ...[false, true].map((compact) => ({ long: true, run: () => reynolds1000(compact) })),
];
