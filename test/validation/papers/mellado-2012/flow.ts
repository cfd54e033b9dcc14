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
import { atMost, exact, knownDifference, published, within, withinRelative } from '../../check.js';

const { PI, sin, cos, exp } = Math;
const PAPER = published('Mellado and Ansorge (2012), section 5.1');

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
  const expected = sample(
    domain,
    (x, y) => (exp(-16 * PI * PI * viscosity * until) * (cos(4 * PI * x) + cos(4 * PI * y))) / 4,
  );
  const error = expected.data.map((value, n) => flow.pressure.data[n] - value);
  const mean = error.reduce((sum, value) => sum + value) / error.length;
  return maxNorm(error.map((value) => value - mean));
}

async function taylorGreen() {
  const orderOf = async (viscosity, until) =>
    lastOrder([await pressureError(16, viscosity, until), await pressureError(32, viscosity, until)]);
  const name = (when) => `Taylor-Green: order of the pressure at ${when}`;
  return [
    within(name('t = 0'), PAPER, 4, await orderOf(0, 0), 0.2),
    within(name('t = 1, Re = 800π²'), PAPER, 4, await orderOf(1 / (800 * PI * PI), 1), 0.2),
    knownDifference(
      within(name('t = 0.1, Re = 0.8π²'), PAPER, 3, await orderOf(1 / (0.8 * PI * PI), 0.1), 0.2),
      {
        ours: 4.22,
        reason: 'unexplained',
      },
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
  // A mode that turns and decays, so that a flow that stood still would fail.
  const k = (5 * PI) / (2 * 15 * depth);
  const unsteady = (x, y, z, t) => {
    const [[u, v], mode] = [spiral(x, y, z), sin(k * z) * exp(-viscosity * k * k * t)];
    return [u + mode * cos(t), v - mode * sin(t), 0];
  };
  const turning = navierStokes(
    { ...problem, initial: (x, y, z) => unsteady(x, y, z, 0) },
    collocatedFactorized(),
  );
  await turning.run({ until: 1 });
  const next = random(3);
  const perturbed = navierStokes(
    { ...problem, initial: (x, y, z) => spiral(x, y, z).map((u) => u + 1e-3 * next()) },
    collocatedFactorized(),
  );
  await perturbed.run({ until: 0.1 });
  const source = exact('the Ekman spiral');
  return [
    withinRelative(
      'laminar Ekman spiral: friction velocity',
      source,
      Math.sqrt((Math.SQRT2 * viscosity) / depth),
      Math.sqrt(Math.hypot(along, across)),
      1e-4,
    ),
    withinRelative(
      'laminar Ekman spiral: stress angle in degrees',
      source,
      45,
      (Math.atan2(across, along) * 180) / PI,
      0.001,
    ),
    atMost(
      'Ekman spiral with an inertial oscillation: error of v at t = 1',
      exact('the Ekman spiral and a viscous mode'),
      2e-4,
      maxDifference(
        turning.velocity[1],
        sample(domain, (x, y, z) => unsteady(x, y, z, 1)[1]),
      ),
    ),
    atMost(
      'perturbed Ekman spiral: divergence times depth',
      published('Mellado and Ansorge (2012), eq. 31'),
      1e-10,
      maxDivergence(perturbed) * depth,
    ),
  ];
}

export const studies = [{ run: taylorGreen }, { run: ekmanSpiral }];
