// Kampanis and Ekaterinaris (2006), sections 6.1 and 6.3 to 6.5. The paper gives orders and exact solutions, but no errors.
import {
  axis,
  fixedPressure,
  freeSlip,
  grid,
  inflow,
  movingWall,
  navierStokes,
  noSlip,
  probe,
  staggeredCorrection,
} from 'padeflow';
import { errorsAt, rms, rmsErrors } from '../../../support/staggered-errors.js';
import {
  atLeast,
  atMost,
  exact,
  knownDifference,
  published,
  type Study,
  within,
  withinRelative,
} from '../../check.js';

const { PI, sin, cos, exp, log2 } = Math;
const section = (number) => published(`Kampanis and Ekaterinaris (2006), section ${number}`);
const WOMERSLEY = exact("Womersley's solution");
const largest = (errors) => Math.max(...errors.map(Math.abs));
const label = (compact) => (compact ? 'compact' : 'explicit');

async function solved(problem, run, compact = false) {
  const flow = navierStokes(problem, staggeredCorrection({ compact }));
  await flow.run(run);
  return flow;
}

/** The rms error. The paper holds the top at rest, where the exact amplitude is 7e-7. */
async function plateError(cells, until, exactTop = false) {
  const k = Math.sqrt(PI);
  const u = (_x, y, _z, t) => exp(-k * y) * sin(2 * PI * t - k * y);
  const velocity = (x, y, z, t) => [u(x, y, z, t), 0];
  const domain = grid(axis({ cells: 5, to: 8, periodic: true }), axis({ cells, to: 8 }));
  const problem = {
    domain,
    viscosity: 1,
    initial: velocity,
    boundary: { y: [movingWall(velocity), exactTop ? movingWall(velocity) : noSlip()] },
  };
  const flow = await solved(problem, { until, maxDt: 0.02 });
  return rms(errorsAt(flow, flow.velocity[0], u));
}

async function plateOrder() {
  const errors = [await plateError(100, 2.25, true), await plateError(200, 2.25, true)];
  const name = `Stokes plate: order from 100 to 200 cells, to an rms error of ${errors[1].toExponential(1)}`;
  return [within(name, exact("Stokes's solution, and order 4"), 4, log2(errors[0] / errors[1]), 0.3)];
}

/** The paper's coarsest and finest grids. It gives no Reynolds number; ours is 1. */
async function plateAsPublished() {
  const order = log2((await plateError(20, 30.25)) / (await plateError(100, 30.25))) / log2(5);
  const check = within('Stokes plate, 30 periods: order from 20 to 100 cells', section(6.4), 4, order, 0.3);
  return [
    knownDifference(check, { ours: 3.31, reason: 'coarse grids at Re = 1; 3.78 from 100 to 200 cells' }),
  ];
}

const pipe = (cells, length, viscosity, inlet) => ({
  domain: grid(axis({ cells: cells[0] }), axis({ cells: cells[1], to: length })),
  viscosity,
  axisymmetric: true,
  boundary: { x: [freeSlip(), noSlip()], y: [fixedPressure(inlet), fixedPressure(1)] },
});

async function pipeDeficit(cells, until, compact) {
  const flow = await solved(pipe(cells, 10, 1, 2), { until }, compact);
  const name = `pipe, ${cells.join(' × ')} cells, ${label(compact)}, t = ${until}: largest difference from the parabola`;
  return { name, deficit: largest(errorsAt(flow, flow.velocity[1], (r) => (1 - r * r) / 40)) };
}

/** The stencils are exact for a parabola, so the paper's t = 15 leaves round-off. */
async function steadyPipe(cells) {
  const { name, deficit } = await pipeDeficit(cells, 15, false);
  return atMost(name, exact('Hagen-Poiseuille flow'), 1e-12, deficit);
}

/** By t = 3 one mode of the start from rest is left: 8 J0(λ r) exp(-λ² t) / (λ³ J1(λ)) of the peak, where J0(λ) = 0. */
async function startingPipe(cells, compact = false) {
  const [until, root, besselJ1] = [3, 2.404825558, 0.519147497];
  const { name, deficit } = await pipeDeficit(cells, until, compact);
  const onAxis = (8 * exp(-root * root * until)) / (40 * root ** 3 * besselJ1);
  // 1% is 8e-12, which leaves room for round-off over the finest grid's many steps.
  return withinRelative(name, exact('the start of Hagen-Poiseuille flow'), onAxis, deficit, 0.01);
}

/** J0(i^(3/2) x) = ber x + i bei x, by its series. */
function kelvin(x) {
  const sum = [0, 0];
  for (let k = 0, term = 1; k < 40; k++, term *= (x * x) / (4 * k * k))
    sum[k % 2] += k % 4 < 2 ? term : -term;
  return sum;
}

/** Their (49) with the factor 1/(iω), for a pressure gradient of -cos 4t and a viscosity of 0.1. */
function womersley(r, _y, _z, t) {
  const alpha = Math.sqrt(40);
  const [[a, b], [c, d]] = [kelvin(alpha * r), kelvin(alpha)];
  const [real, imaginary] = [1 - (a * c + b * d) / (c * c + d * d), (a * d - b * c) / (c * c + d * d)];
  return (real * sin(4 * t) + imaginary * cos(4 * t)) / 4;
}

const pulsatile = (cells) => pipe(cells, 5, 0.1, (_x, _y, _z, t) => 1 + 5 * cos(4 * t));

async function pulsatileFromRest(cells) {
  const flow = await solved(pulsatile(cells), { until: 5 * PI + PI / 4 });
  const at = probe(flow, flow.velocity[1]);
  // The grid error of 20 radial cells, and what ten periods leave of the start.
  const tolerance = 2e-5;
  return [0, 0.5, 0.75].map((r) =>
    within(
      `pulsatile pipe, ${cells.join(' × ')} cells, 10 periods: v at r = ${r}`,
      WOMERSLEY,
      womersley(r, 0, 0, flow.time),
      at(r, 2.5),
      tolerance,
    ),
  );
}

async function pulsatileOrder(compact) {
  const errors = [];
  for (const cells of [20, 40]) {
    const problem = { ...pulsatile([cells, 6]), initial: (r) => [0, womersley(r, 0, 0, 0)] };
    const flow = await solved(problem, { until: PI / 2 + PI / 4 }, compact);
    errors.push(largest(errorsAt(flow, flow.velocity[1], womersley)));
  }
  const name = `pulsatile pipe, ${label(compact)}: order from 20 to 40 cells, errors ${errors.map((e) => e.toExponential(1))}`;
  return atLeast(name, WOMERSLEY, 3.5, log2(errors[0] / errors[1]));
}

async function oseenOrders(compact) {
  const velocity = (x, y, _z, t) => {
    const square = x * x + y * y;
    const turn = (5 / (2 * PI)) * (square === 0 ? 1 / (4 * t) : -Math.expm1(-square / (4 * t)) / square);
    return [-turn * y, turn * x];
  };
  const errors = [];
  for (const cells of [16, 32, 64]) {
    const line = axis({ cells, from: -5, to: 5 });
    const boundary = { x: inflow(velocity), y: inflow(velocity) };
    const problem = { domain: grid(line, line), viscosity: 1, initial: velocity, startTime: 0.5, boundary };
    errors.push(rmsErrors(await solved(problem, { until: 1 }, compact), { velocity }).velocity);
  }
  return [0, 1].map((k) =>
    atLeast(
      `Oseen vortex, ${label(compact)}: order from ${16 << k} to ${32 << k} cells, to an rms error of ${errors[k + 1].toExponential(1)}`,
      section(6.3),
      3.5,
      log2(errors[k] / errors[k + 1]),
    ),
  );
}

async function timeOrder() {
  const line = axis({ cells: 16, to: 2 * PI, periodic: true });
  const problem = {
    domain: grid(line, line),
    viscosity: 0.01,
    initial: (x, y) => [sin(y) + cos(2 * y), sin(x)],
  };
  const runs = [];
  for (const dt of [0.1, 0.05, 0.025]) runs.push((await solved(problem, { until: 1, dt })).velocity[0].data);
  const change = (k) => largest(runs[k].map((u, i) => u - runs[k + 1][i]));
  return [
    within('periodic flow: order in time', exact('the order of RK4'), 4, log2(change(0) / change(1)), 0.2),
  ];
}

export const studies: Study[] = [
  { run: plateOrder },
  { run: async () => [await startingPipe([20, 6]), await startingPipe([20, 6], true)] },
  {
    run: async () => [
      ...(await pulsatileFromRest([20, 6])),
      await pulsatileOrder(false),
      await pulsatileOrder(true),
    ],
  },
  { run: async () => [...(await oseenOrders(false)), ...(await oseenOrders(true))] },
  { run: timeOrder },
  { long: true, run: plateAsPublished },
  {
    long: true,
    run: async () => [
      await steadyPipe([20, 90]),
      await startingPipe([30, 135]),
      await startingPipe([40, 180]),
    ],
  },
  { long: true, run: async () => [await startingPipe([80, 360])] },
  {
    long: true,
    run: async () => [
      ...(await pulsatileFromRest([20, 50])),
      ...(await pulsatileFromRest([30, 75])),
      ...(await pulsatileFromRest([40, 100])),
    ],
  },
];
