import {
  axis,
  collocatedFactorized,
  freeSlip,
  grid,
  maxDivergence,
  navierStokes,
  noSlip,
  sample,
  tanhMapping,
  wallShear,
} from 'padeflow';
import { lastOrder, maxDifference, maxNorm, random } from '../../../support/numbers.js';
import { atLeast, atMost, within, withinRelative } from '../../check.js';

const { PI, sin, cos, exp } = Math;
const PAPER = 'the paper, section 5.1';

/** The largest error of the pressure in the Taylor-Green vortex, less its mean. */
async function pressureError(cells, viscosity, until) {
  const domain = grid(axis({ cells: 2 * cells, periodic: true }), axis({ cells, to: 0.5 }));
  const initial = (x, y) => [sin(2 * PI * x) * cos(2 * PI * y), -cos(2 * PI * x) * sin(2 * PI * y)];
  const flow = navierStokes(
    { domain, viscosity, initial, boundary: { y: freeSlip() } },
    collocatedFactorized(),
  );
  // The pressure at t = 0 is that of the exact field, not of its projection.
  if (until === 0)
    flow.velocity.forEach((u, c) => {
      u.data.set(sample(domain, (x, y) => initial(x, y)[c]).data);
    });
  await flow.run({ until });
  const exact = sample(
    domain,
    (x, y) => (exp(-16 * PI * PI * viscosity * until) * (cos(4 * PI * x) + cos(4 * PI * y))) / 4,
  );
  const error = exact.data.map((value, n) => flow.pressure.data[n] - value);
  const mean = error.reduce((sum, value) => sum + value) / error.length;
  return maxNorm(error.map((value) => value - mean));
}

async function taylorGreen() {
  const orderOf = async (viscosity, until) =>
    lastOrder([await pressureError(16, viscosity, until), await pressureError(32, viscosity, until)]);
  const checks = [];
  for (const [cells, expected] of [
    [16, 1.61e-4],
    [32, 1.02e-5],
    [64, 6.35e-7],
  ]) {
    checks.push(
      withinRelative(
        `Taylor-Green, ${cells + 1} nodes: pressure error at t = 0`,
        'an independent prototype',
        expected,
        await pressureError(cells, 0, 0),
        0.05,
      ),
    );
  }
  return [
    ...checks,
    within('Taylor-Green: order of the pressure at t = 0', PAPER, 4, await orderOf(0, 0), 0.4),
    within(
      'Taylor-Green, Re = 800π²: order of the pressure at t = 1',
      PAPER,
      4,
      await orderOf(1 / (800 * PI * PI), 1),
      0.4,
    ),
    atLeast(
      'Taylor-Green, Re = 0.8π²: order of the pressure at t = 0.1',
      `${PAPER}: 3, with a viscous closure that it does not give`,
      2.6,
      await orderOf(1 / (0.8 * PI * PI), 0.1),
    ),
  ];
}

/** Stands in for the turbulent layer of section 5.2, at its Reynolds and Rossby numbers. */
async function ekmanSpiral() {
  const viscosity = 1 / 1.25e5;
  const depth = Math.sqrt(2 * viscosity);
  const ring = axis({ cells: 8, to: 100 * depth, periodic: true });
  const domain = grid(
    ring,
    ring,
    axis({ cells: 63, to: 15 * depth, mapping: tanhMapping(1.5, { toward: 'start' }) }),
  );
  const spiral = (_x, _y, z) => [1 - exp(-z / depth) * cos(z / depth), exp(-z / depth) * sin(z / depth), 0];
  const problem = {
    domain,
    viscosity,
    rotation: 0.5,
    force: [0, 1, 0],
    boundary: { z: [noSlip(), freeSlip()] },
  };
  const flow = navierStokes({ ...problem, initial: spiral }, collocatedFactorized());
  await flow.run({ until: 1 });
  const [along, across] = wallShear(flow, 'z.start').mean;
  const next = random(3);
  const perturbed = navierStokes(
    { ...problem, initial: (x, y, z) => spiral(x, y, z).map((u) => u + 1e-3 * next()) },
    collocatedFactorized(),
  );
  await perturbed.run({ until: 0.1 });
  const exact = 'the exact solution';
  return [
    withinRelative(
      'laminar Ekman spiral: friction velocity',
      exact,
      Math.sqrt((Math.SQRT2 * viscosity) / depth),
      Math.sqrt(Math.hypot(along, across)),
      0.005,
    ),
    withinRelative(
      'laminar Ekman spiral: stress angle in degrees',
      exact,
      45,
      (Math.atan2(across, along) * 180) / PI,
      0.005,
    ),
    atMost(
      'laminar Ekman spiral: drift by t = 1',
      exact,
      0.005,
      maxDifference(
        flow.velocity[1],
        sample(domain, (x, y, z) => spiral(x, y, z)[1]),
      ),
    ),
    atMost(
      'perturbed Ekman spiral: divergence times depth',
      'the paper, section 5: round-off',
      1e-10,
      maxDivergence(perturbed) * depth,
    ),
  ];
}

export const studies = [{ run: taylorGreen }, { run: ekmanSpiral }];
