import {
  axis,
  collocatedSmac,
  curvilinearGrid,
  grid,
  maxDivergence,
  movingWall,
  navierStokes,
  noSlip,
} from 'padeflow';
import { change, rmsError, solve } from '../../../flow/order-study.js';
import { maxNorm } from '../../../support/numbers.js';
import { wavyPeriodicGrid } from '../../../support/warped.js';
import { marchUntilStill, warpedFlowErrors } from '../../boundary-fitted.js';
import { atLeast, atMost, exact, type Study, within, withinRelative } from '../../check.js';

const { PI, sin, cos, log2 } = Math;
const EXACT = exact('formal order, against an exact solution');

/** Between radii 1 and 2, on spirals that cross the circles at up to 45 degrees. */
function couette(cells) {
  const position = (s, t) => [cos, sin].map((fn) => (1 + s) * fn(2 * PI * t + s / 2));
  const velocity = (x, y) => [-y, x].map((value) => (2 / 3) * (1 - 1 / (x * x + y * y)) * value);
  const domain = curvilinearGrid({ cells: [cells, 4 * cells], periodic: [false, true], position });
  const boundary = { i: [noSlip(), movingWall(velocity)] as const };
  const flow = navierStokes({ domain, viscosity: 0.1, boundary, initial: velocity }, collocatedSmac());
  marchUntilStill(flow, 2 / cells, 1e-6, 50);
  return { error: rmsError({ flow, velocity }), divergence: maxDivergence(flow) };
}

/** What is left of a checkerboard pressure of amplitude 1 after 3 steps, away from any side. */
function checkerboard(fluxCorrection) {
  const line = axis({ cells: 16, periodic: true });
  const flow = navierStokes(
    { domain: grid(line, line), viscosity: 0.01 },
    collocatedSmac({ fluxCorrection }),
  );
  const { data } = flow.pressure;
  for (let n = 0; n < data.length; n++) data[n] = (-1) ** (n + (n >> 4));
  for (let step = 0; step < 3; step++) flow.step(0.01);
  return maxNorm(data.map((value) => (value - data[0]) / 2));
}

/** A_P there, which is 4 ν Δt / h². By eqs. 16 to 21, a step multiplies a checkerboard by -A_P / (1 + A_P). */
const DIAGONAL = 4 * 0.01 * 0.01 * 16 ** 2;

export const studies: Study[] = [
  {
    run() {
      const [coarse, fine] = [12, 24].map(couette);
      return [
        atLeast('circular Couette flow on a skewed grid: order', EXACT, 1.8, log2(coarse.error / fine.error)),
        atMost('divergence of the face fluxes', exact('continuity, to round-off'), 1e-11, fine.divergence),
        withinRelative(
          'checkerboard pressure after 3 steps, with the flux correction',
          exact('eqs. 16 to 21'),
          (DIAGONAL / (1 + DIAGONAL)) ** 3,
          checkerboard(true),
          1e-6,
        ),
        within(
          'the same without it',
          exact('a null mode of central differences'),
          1,
          checkerboard(false),
          1e-12,
        ),
      ];
    },
  },
  {
    async run() {
      const [coarse, fine] = [
        await warpedFlowErrors(collocatedSmac(), 24, 1 / 24),
        await warpedFlowErrors(collocatedSmac(), 48, 1 / 48),
      ];
      const study = { method: collocatedSmac, problem: 'periodic', domain: wavyPeriodicGrid };
      const runs = [await solve(study, 16, 32), await solve(study, 16, 64), await solve(study, 16, 128)];
      return [
        atLeast(
          'manufactured flow on a warped grid: order of the velocity',
          EXACT,
          1.8,
          log2(coarse.velocity / fine.velocity),
        ),
        atLeast('the same: order of the pressure', EXACT, 1.5, log2(coarse.pressure / fine.pressure)),
        within(
          'order in time',
          exact('backward Euler'),
          1,
          log2(change(runs[0], runs[1]) / change(runs[1], runs[2])),
          0.2,
        ),
      ];
    },
  },
  {
    long: true,
    async run() {
      const [coarse, fine] = [
        await warpedFlowErrors(collocatedSmac(), 16, 1 / 16, 3),
        await warpedFlowErrors(collocatedSmac(), 32, 1 / 32, 3),
      ];
      const name = 'manufactured flow on a warped grid in three dimensions';
      return [
        atLeast(`${name}: order of the velocity`, EXACT, 1.8, log2(coarse.velocity / fine.velocity)),
        atLeast(`${name}: order of the pressure`, EXACT, 1.5, log2(coarse.pressure / fine.pressure)),
      ];
    },
  },
];
