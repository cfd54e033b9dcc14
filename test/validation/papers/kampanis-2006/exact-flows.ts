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
import { errorsAt, rmsErrors } from '../../../flow/mac/errors.js';
import { atLeast, atMost, type Study, within } from '../../check.js';

const { PI, sin, cos, exp, log2 } = Math;
const PAPER = 'Kampanis and Ekaterinaris (2006): order 4';
const PROTOTYPE = 'an independent one-dimensional prototype';
const largest = (errors) => Math.max(...errors.map(Math.abs));
const label = (compact) => (compact ? 'compact' : 'explicit');

async function solved(problem, run, compact = false) {
  const flow = navierStokes(problem, staggeredCorrection({ compact }));
  await flow.run(run);
  return flow;
}

async function plateError(cells) {
  const k = Math.sqrt(PI);
  const u = (_x, y, _z, t) => exp(-k * y) * sin(2 * PI * t - k * y);
  const velocity = (x, y, z, t) => [u(x, y, z, t), 0];
  const domain = grid(axis({ cells: 5, to: 8, periodic: true }), axis({ cells, to: 8 }));
  const problem = {
    domain,
    viscosity: 1,
    initial: velocity,
    boundary: { y: [movingWall(velocity), noSlip()] },
  };
  const flow = await solved(problem, { until: 30.25, maxDt: 0.02 });
  return largest(errorsAt(flow, flow.velocity[0], u));
}

const plateCheck = (cells, expected, error) =>
  within(`Stokes plate, ${cells} cells, 30 periods: largest error`, PROTOTYPE, expected, error, expected);

const pipe = (cells, length, viscosity, inlet) => ({
  domain: grid(axis({ cells: cells[0] }), axis({ cells: cells[1], to: length })),
  viscosity,
  axisymmetric: true,
  boundary: { x: [freeSlip(), noSlip()], y: [fixedPressure(inlet), fixedPressure(1)] },
});

async function steadyPipe(cells, until, compact = false) {
  const flow = await solved(pipe(cells, 10, 1, 2), { until }, compact);
  const error = largest(errorsAt(flow, flow.velocity[1], (r) => (1 - r * r) / 40));
  return atMost(
    `pipe, ${cells.join(' × ')} cells, ${label(compact)}, t = ${until}: largest error`,
    'Hagen-Poiseuille flow',
    1e-8,
    error,
  );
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
  return [
    [0, 0.014148],
    [0.5, -0.029242],
    [0.75, -0.08546],
  ].map(([r, expected]) =>
    within(
      `pulsatile pipe, ${cells.join(' × ')} cells, 10 periods: v at r = ${r}`,
      "Womersley's solution",
      expected,
      at(r, 2.5),
      1e-4,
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
  return atLeast(name, PAPER, 3.5, log2(errors[0] / errors[1]));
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
      PAPER,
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
  return [atLeast('periodic flow: order in time', PAPER, 3.7, log2(change(0) / change(1)))];
}

export const studies: Study[] = [
  {
    async run() {
      const errors = [await plateError(20), await plateError(50), await plateError(100)];
      return [
        plateCheck(20, 5.7e-4, errors[0]),
        plateCheck(50, 4.3e-5, errors[1]),
        plateCheck(100, 3.6e-6, errors[2]),
        atLeast('Stokes plate: order from 50 to 100 cells', PAPER, 3.4, log2(errors[1] / errors[2])),
      ];
    },
  },
  { run: async () => [await steadyPipe([20, 6], 4), await steadyPipe([20, 6], 4, true)] },
  {
    run: async () => [
      ...(await pulsatileFromRest([20, 6])),
      await pulsatileOrder(false),
      await pulsatileOrder(true),
    ],
  },
  { run: async () => [...(await oseenOrders(false)), ...(await oseenOrders(true))] },
  { run: timeOrder },
  { long: true, run: async () => [plateCheck(200, 2.5e-7, await plateError(200))] },
  {
    long: true,
    run: async () => [
      await steadyPipe([20, 90], 15),
      await steadyPipe([30, 135], 3),
      await steadyPipe([40, 180], 3),
    ],
  },
  { long: true, run: async () => [await steadyPipe([80, 360], 3)] },
  {
    long: true,
    run: async () => [
      ...(await pulsatileFromRest([20, 50])),
      ...(await pulsatileFromRest([30, 75])),
      ...(await pulsatileFromRest([40, 100])),
    ],
  },
];
