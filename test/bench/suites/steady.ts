import {
  axis,
  grid,
  halfStaggered,
  inflow,
  navierStokes,
  pressureGradientNewton,
  staggeredCompact,
  steadyFlow,
  tanhMapping,
  upwindMultigrid,
  vectorSplitting,
} from 'padeflow';
import { checkProblem } from '../../../src/flow/problem/check-problem.js';
import { BOTELLA, cavity, centerlineErrors } from '../../validation/cavity.js';
import { nsPerNode, race, report, timed, usedBytes } from '../measure.js';

const TOLERANCE = 0.003;
const errorOf = (flow) => Math.max(...Object.values(centerlineErrors(flow, BOTELLA)));
const cpuSeconds = () => process.cpuUsage().user / 1e6;

function stretchedCavity(cells) {
  const line = axis({ cells, mapping: tanhMapping(1) });
  return cavity(1000, grid(line, line));
}

async function measured(solve) {
  const start = cpuSeconds();
  const flow = await solve();
  const [seconds, error] = [cpuSeconds() - start, errorOf(flow)];
  return { seconds, error, detail: `${seconds.toPrecision(3)} s, error ${error.toPrecision(2)}` };
}

/** Gives up after `budget` seconds, which makes the ratio of the times an upper bound. */
async function march(problem, method, budget) {
  const start = cpuSeconds();
  const flow = navierStokes(problem, method);
  while (cpuSeconds() - start < budget && errorOf(flow) > TOLERANCE) await flow.run({ until: flow.time + 1 });
  return flow;
}

// The first solve compiles the code.
await steadyFlow(stretchedCavity(16));
const steady = await measured(() => steadyFlow(stretchedCavity(36)));
report('Re = 1000 cavity on 36², from Botella and Peyret', steady.error, {
  atMost: TOLERANCE,
  unit: '',
  detail: steady.detail,
});
for (const [method, problem] of [
  [halfStaggered(), stretchedCavity(64)],
  [staggeredCompact(), cavity(1000, 64)],
]) {
  const { seconds, error, detail } = await measured(() => march(problem, method, 6 * steady.seconds));
  report(`its time, over that of marching with ${method.name} on 64²`, steady.seconds / seconds, {
    atMost: 0.2,
    detail: `${detail}${error > TOLERANCE ? ', stopped before it got there' : ''}`,
  });
}
for (const method of [vectorSplitting(), upwindMultigrid(), pressureGradientNewton()]) {
  const { seconds, detail } = await measured(() => steadyFlow(cavity(1000, 64), method, { tolerance: 1e-4 }));
  report(`its time, over that of ${method.name} on 64²`, steady.seconds / seconds, { detail });
}

function multigridAt(cells) {
  const side = inflow((x, y) => [x + 2, 2 - y]);
  const problem = checkProblem({ ...cavity(1, cells), boundary: { x: side, y: side } });
  const before = usedBytes();
  const solver = upwindMultigrid({ cycle: 'V' }).create(problem, {});
  solver.iterate();
  return { cells, solver, bytes: (usedBytes() - before) / cells ** 2 };
}

const [, ...cases] = [32, 64, 128, 256].map(multigridAt);
const times = await race(
  cases.map(({ solver }) => timed(() => solver.iterate())),
  { rounds: 3, warmUps: 0 },
);
for (const [k, { cells, bytes }] of cases.entries()) {
  if (k === 0) continue;
  report(
    `multigrid cycle, time per cell at ${cells}² over that at 64²`,
    times[k] / times[0] / (cells / 64) ** 2,
    {
      atMost: 1.5,
      detail: nsPerNode(times[k], cells ** 2),
    },
  );
  report(`memory per cell at ${cells}² over that at 64²`, bytes / cases[0].bytes, {
    atMost: 1.5,
    detail: `${Math.round(bytes)} bytes`,
  });
}
