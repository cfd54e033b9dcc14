import {
  axis,
  curvilinearGrid,
  fixedPressure,
  freeSlip,
  grid,
  hermitianCompressibility,
  inflow,
  noSlip,
  polarGrid,
  reattachmentPoints,
  steadyFlow,
} from 'padeflow';
import { warpedGrid } from '../../../support/warped.js';
import { atLeast, atMost, exact, metOrKnown, published, withinRelative } from '../../check.js';
import { couette, nodalErrors, onEverySide, orderChecks, warpedErrors } from '../../false-transient.js';

const paper = (place) => published(`Aubert and Deville (1983), ${place}`);
/** The viscosity that stands for a Reynolds number of 0. Pressures are divided by it. */
const CREEPING = 1e8;
const square = (cells) => grid(axis({ cells }), axis({ cells }));

async function errorsOf(domain, viscosity, { velocity, pressure }, tolerance = 1e-9) {
  const problem = { domain, viscosity, boundary: onEverySide(domain, inflow(velocity)) };
  const flow = await steadyFlow(problem, hermitianCompressibility(), { tolerance });
  const errors = nodalErrors(flow, velocity, pressure);
  const unit = Math.max(viscosity, 1);
  return { velocity: errors.velocity.largest, pressure: errors.pressure.largest / unit };
}

async function poiseuille() {
  const flow = { velocity: (_x, y) => [y * (1 - y), 0], pressure: (x) => -2 * x };
  const even = await errorsOf(square(10), 1, flow, 1e-12);
  const [coarse, fine] = [await errorsOf(warpedGrid(10), 1, flow), await errorsOf(warpedGrid(20), 1, flow)];
  return [
    atMost(
      'Poiseuille, uniform grid: largest error',
      exact('a parabola'),
      1e-10,
      Math.max(even.velocity, even.pressure),
    ),
    atLeast(
      'Poiseuille, warped grid: order',
      exact('formal order'),
      3.5,
      Math.log2(coarse.velocity / fine.velocity),
    ),
  ];
}

async function couetteFlows() {
  const quarter = (cells) => polarGrid({ cells: [cells, cells], radii: [0.5, 1], angles: [0, Math.PI / 2] });
  const [outside, between] = [couette(0, 2, -1), couette(4 / 3, -1 / 3)];
  // The errors of u and p in the table, and ours where they differ.
  const cases = [
    ['square, Re = 0, 10 cells', 'II', square(10), CREEPING, outside, [9e-7, 4e-5], [1.141e-7, 4.969e-5]],
    ['square, Re = 100, 14 cells', 'II', square(14), 0.02, outside, [7e-7, 6e-6], [1.331e-6, 8.402e-6]],
    ['quarter annulus, 6 cells', 'III', quarter(6), CREEPING, between, [9e-6, 3.5e-4], [5.424e-6]],
    ['quarter annulus, 10 cells', 'III', quarter(10), CREEPING, between, [1e-6, 5e-5], [4.041e-7]],
    ['quarter annulus, 12 cells', 'III', quarter(12), CREEPING, between, [5e-7, 2.4e-5], [2.082e-7]],
  ] as const;
  const [checks, speeds] = [[], []];
  for (const [name, table, domain, viscosity, flow, printed, ours] of cases) {
    const errors = await errorsOf(domain, viscosity, flow);
    speeds.push(errors.velocity);
    for (const [k, field] of ['velocity', 'pressure'].entries()) {
      // Most entries have one digit, and the paper leaves the level of the pressure open.
      const label = `Couette, ${name}: error of the ${field}`;
      checks.push(
        metOrKnown(withinRelative(label, paper(`Table ${table}`), printed[k], errors[field], 0.2), ours[k]),
      );
    }
  }
  const order = Math.log2(speeds[2] / speeds[4]);
  return [
    ...checks,
    atLeast('Couette, quarter annulus, 6 to 12 cells: order', exact('formal order'), 3.7, order),
  ];
}

/** It grades 16 cells from about 2 at the inlet to 0.05 at the throat, as in Figure 11. */
const THROAT = 0.08;

/** The half channel of section 6, with a bump of height `depth` from x = `before`, where the cells are shortest. */
function channel(cells, depth, before, after, viscosity, tolerance) {
  const [first, last] = [-before - 0.5, after + 0.5].map((reach) => Math.asinh(reach / THROAT));
  const height = (x) => (Math.abs(x) < 0.5 ? 1 - depth * Math.cos(Math.PI * x) ** 2 : 1);
  const initial = (x, y) =>
    parabola(x, y / height(x - before - 0.5)).map((u) => u / height(x - before - 0.5));
  const position = (s, t) => {
    const x = THROAT * Math.sinh(first + s * (last - first));
    return [before + 0.5 + x, t * height(x)];
  };
  const boundary = { i: [inflow(parabola), fixedPressure()], j: [freeSlip(), noSlip()] };
  return steadyFlow(
    { domain: curvilinearGrid({ cells, position }), viscosity, boundary, initial },
    hermitianCompressibility({ compressibility: 1.5 * viscosity }),
    {
      tolerance,
    },
  );
}

const parabola = (_x, y) => [1.5 * (1 - y * y), 0];

async function straight() {
  const flow = await channel([16, 8], 0, 4.5, 4.5, CREEPING, 1e-7);
  const { velocity, pressure } = nodalErrors(flow, parabola, (x) => -3 * CREEPING * x);
  return [
    atMost('straight channel, 16 × 8: velocity error', paper('section 6'), 1e-5, velocity.largest),
    atMost('straight channel, 16 × 8: pressure error', paper('section 6'), 1e-5, pressure.largest / CREEPING),
  ];
}

async function constricted(along, across) {
  const flow = await channel([along, across], 0.5, 3.5, 7.5, 2 / 50, 1e-4);
  const losses = Array.from({ length: along + 1 }, (_, i) => {
    let simpson = 0;
    for (let j = 0; j < across; j++) simpson += (j === 0 ? 1 : j % 2 ? 4 : 2) * flow.velocity[0].get(i, j);
    return Math.abs((simpson * flow.domain.nodes[1].get(i, across)) / (3 * across) - 1);
  });
  const behind = reattachmentPoints(flow, 'j.end').reattachments.filter(([x]) => x > 4.5);
  return [
    atLeast(
      `constricted channel, Re = 50, ${along} × ${across}: eddies behind the bump`,
      paper('section 6'),
      1,
      behind.length,
    ),
    atMost('constricted channel: change of the flow rate', exact('continuity'), 0.005, Math.max(...losses)),
  ];
}

async function warped() {
  const [coarse, fine] = [
    await warpedErrors(hermitianCompressibility(), 12),
    await warpedErrors(hermitianCompressibility(), 24),
  ];
  return orderChecks('warped grid, 12² to 24²', coarse, fine, { velocity: 3.7, pressure: 3 });
}

export const studies = [poiseuille, couetteFlows, straight, () => constricted(16, 8), warped].map((run) => ({
  run,
}));
