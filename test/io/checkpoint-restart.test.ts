// A restart must repeat an uninterrupted flow to the last bit, for every method.
import * as padeflow from 'padeflow';
import { restoreCheckpoint, writeCheckpoint } from 'padeflow/io';
import { expect, test } from 'vitest';
import { builtInMethods } from '../../src/flow/methods/alternatives.js';
import { statePartsOf } from '../../src/flow/run/state.js';
import { studies as all } from '../flow/methods/studies.js';
import { solve } from '../flow/order-study.js';
import { cases } from './checkpoint-cases.js';
import { observe, runSome, wreck } from './checkpoint-support.js';

const { axis, fixedPressure, grid, inflow, navierStokes, noSlip } = padeflow;
const DT = 0.002;

const studies = all.filter((study) => study.method().timeOrder !== undefined);

function continued(flow) {
  const { problem, fields } = statePartsOf(flow);
  const seen = [
    fields.stepLimit(),
    problem.bodies.map(({ name }) => padeflow.forceOn(flow, name)),
    observe(flow),
  ];
  for (const factor of [1, 0.7]) flow.step(factor * DT);
  return [...seen, observe(flow)];
}

/** Restores into a second flow, between steps and in the middle of a run. */
async function expectRestarts(flow, other, paces) {
  for (const factor of [0.9, 1.1, 1]) flow.step(factor * DT);
  const bytes = writeCheckpoint(flow);
  restoreCheckpoint(other, bytes);
  expect(Buffer.compare(writeCheckpoint(other), bytes)).toBe(0);
  expect(continued(other)).toEqual(continued(flow));

  for (const pace of paces) {
    const options = { until: 10, ...pace };
    const taken = await runSome(flow, options, 2, (steps) => {
      if (steps === 1) restoreCheckpoint(other, writeCheckpoint(flow));
    });
    expect(await runSome(other, options, 1)).toEqual(taken.slice(1));
    expect(observe(other)).toEqual(observe(flow));
  }
}

/** Takes one flow back: by one step, whose caches are the likeliest to mislead, and after it has blown up. */
function expectRewinds(flow) {
  const bytes = writeCheckpoint(flow);
  flow.step(DT);
  observe(flow);
  restoreCheckpoint(flow, bytes);
  const rewound = continued(flow);
  expect(wreck(flow, DT)).toBe(true);
  restoreCheckpoint(flow, bytes);
  expect(continued(flow)).toEqual(rewound);
  return rewound;
}

test.each(builtInMethods().filter(({ steady }) => !steady))('$name is among the flows below', ({ name }) => {
  expect(Object.keys(cases)).toContain(name);
});

test.each(studies.map((study) => [study.method().name, study.problem, study]))(
  '%s restarts on the %s study',
  async (_name, _problem, study) => {
    const cells = Math.min(study.space.cells[0], study.time?.cells ?? 10, 10);
    const build = async () => (await solve({ ...study, until: DT }, cells, 1)).flow;
    await expectRestarts(await build(), await build(), [{ cfl: 0.1 }]);
  },
);

const varied =
  (name, method, change = {}) =>
  () => [{ ...cases[name]()[0], ...change }, method];
const variants = {
  'halfStaggered with stages and a body': varied('halfStaggered', padeflow.halfStaggered()),
  'fourierGalerkin with leapfrog': varied(
    'fourierGalerkin',
    padeflow.fourierGalerkin({ stepper: padeflow.leapfrog({ averageEvery: 6 }) }),
    { viscosity: 0, scalars: {} },
  ),
  'staggeredCorrection cell by cell': varied(
    'staggeredCorrection',
    padeflow.staggeredCorrection({ correction: 'local', tolerance: 1e-4 }),
  ),
  'staggeredCompact in pseudo-time': varied(
    'staggeredCompact',
    padeflow.staggeredCompact({ pressureSolver: 'pseudoTime', tolerance: 1e-4 }),
  ),
  'stabilizedElements by the saddle point': varied(
    'stabilizedElements',
    padeflow.stabilizedElements({ pressureSolver: 'saddlePoint' }),
  ),
  'overlappingVolumes at a fixed pressure': varied('compactVolumes', padeflow.overlappingVolumes()),
  'compactVolumes with a history': varied(
    'compactVolumes',
    padeflow.compactVolumes({ stepper: padeflow.ab3() }),
  ),
  'hermitianFourier with two layers and a frozen exit': () => [
    {
      domain: grid(axis({ cells: 6 }), axis({ cells: 4, periodic: true }), axis({ cells: 6 })),
      viscosity: 0.01,
      initial: (x, y, z) => [4 * z * (1 - z), 0.3 * x * Math.sin(2 * Math.PI * y), 0],
      boundary: {
        x: [inflow((_x, _y, z) => [4 * z * (1 - z), 0, 0]), fixedPressure((...at) => 1 + at[3])],
        z: noSlip(),
      },
    },
    padeflow.hermitianFourier({ twoLayerModel: {}, frozenOutflow: 'x.end' }),
  ],
};

test.each(Object.entries({ ...cases, ...variants }))(
  '%s restarts with open sides and sources',
  async (name, make) => {
    const [problem, method] = make();
    // Without the initial data, nothing that is left out of the checkpoint can be right by chance.
    const initial = name === 'pressureGradientBdf' ? problem.initial : undefined;
    const [flow, other] = [problem, { ...problem, initial }].map((each) => navierStokes(each, method));
    const start = writeCheckpoint(flow);
    const fromStart = continued(flow);
    await expectRestarts(flow, other, [{ dt: DT / 3 }, { cfl: 0.1 }]);
    expect(expectRewinds(other)).toEqual(continued(flow));
    restoreCheckpoint(other, start);
    expect(continued(other)).toEqual(fromStart);
  },
);

test('a run from rest goes on doubling its step, and ends on the same steps', async () => {
  const side = axis({ cells: 8 });
  const ramp = padeflow.movingWall((_x, _y, _z, t) => [t, 0]);
  const problem = {
    domain: grid(side, side),
    viscosity: 0.01,
    boundary: { x: noSlip(), y: [noSlip(), ramp] },
  };
  const [whole, resumed] = [navierStokes(problem), navierStokes(problem)];
  const taken = await runSome(whole, { until: 1 }, Infinity, (steps) => {
    if (steps === 2) restoreCheckpoint(resumed, writeCheckpoint(whole));
  });
  expect(taken.slice(0, 3).map(([dt]) => dt)).toEqual([0.001, 0.002, 0.004]);
  expect(await runSome(resumed, { until: 1 }, Infinity)).toEqual(taken.slice(2));
  expect(observe(resumed)).toEqual(observe(whole));
});
