// Kampanis and Ekaterinaris (2006), section 6.2, on smaller grids, and the cavity at Re = 1000.
import { type Flow, navierStokes, staggeredCorrection, velocityProbe } from 'padeflow';
import { maxDifference } from '../../../support/numbers.js';
import { BOTELLA, cavity, centerlineChecks, GHIA } from '../../cavity.js';
import { atMost, type Study } from '../../check.js';

const PAPER = 'Kampanis and Ekaterinaris (2006), section 6.2';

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
  { long: true, run: reynolds100 },
  ...[false, true].map((compact) => ({ long: true, run: () => reynolds1000(compact) })),
];
