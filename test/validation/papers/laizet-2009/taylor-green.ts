import {
  axis,
  collocatedSpectral,
  enstrophy,
  freeSlip,
  grid,
  halfStaggered,
  kineticEnergy,
  maxDivergence,
  navierStokes,
  sample,
  threeModeMapping,
} from 'padeflow';
import { dissipationPeak, recordEnergy } from '../../../../examples/lib/dissipation.js';
import { lastOrder } from '../../../support/numbers.js';
import { taylorGreenVortex } from '../../../support/taylor-green.js';
import { atLeast, atMost, within, withinRelative } from '../../check.js';

const { PI, sin, cos, exp } = Math;
const XCOMPACT = 'Xcompact3d, with the classic sixth-order interpolation';

/** The rms error of u in the plane vortices of section 7.1. */
async function planeError(cells, { method = halfStaggered, periodic = true, mapping = undefined } = {}) {
  const viscosity = 1e-3;
  const domain = grid(axis({ cells, periodic }), axis({ cells, periodic, mapping }));
  const initial = (x, y) => [sin(2 * PI * x) * cos(2 * PI * y), -cos(2 * PI * x) * sin(2 * PI * y)];
  const flow = navierStokes(
    { domain, viscosity, initial, boundary: periodic ? {} : { x: freeSlip(), y: freeSlip() } },
    method(),
  );
  await flow.run({ until: 0.5, dt: 5e-4 });
  const exact = sample(domain, (x, y) => initial(x, y)[0] * exp(-8 * PI * PI * viscosity * flow.time)).data;
  return Math.sqrt(
    exact.reduce((sum, value, n) => sum + (flow.velocity[0].data[n] - value) ** 2, 0) / exact.length,
  );
}

async function plane() {
  const checks = [];
  for (const [cells, expected] of [
    [8, 1.405e-6],
    [16, 2.137e-8],
    [32, 3.316e-10],
    [64, 5.17e-12],
  ]) {
    checks.push(
      withinRelative(
        `plane vortices, periodic, ${cells}²: rms error`,
        "the second derivative's symbol, by an independent prototype",
        expected,
        await planeError(cells),
        0.02,
      ),
    );
  }
  const mapping = threeModeMapping(0.5);
  const variants = {
    'free-slip': { periodic: false },
    collocated: { method: collocatedSpectral },
    'stretched and periodic': { mapping },
    'stretched, free-slip and collocated': { mapping, periodic: false, method: collocatedSpectral },
  };
  for (const [name, options] of Object.entries(variants)) {
    const sizes = options.mapping ? [32, 64] : [16, 32];
    const order = lastOrder([await planeError(sizes[0], options), await planeError(sizes[1], options)]);
    checks.push(atLeast(`plane vortices, ${name}: order`, 'the paper, section 7.1: order 6', 5.5, order));
  }
  return checks;
}

async function periodicCube() {
  const flow = navierStokes(taylorGreenVortex(32, 400));
  const name = '3D vortex, periodic, 32³, Re = 400';
  await flow.run({ until: 1, dt: 0.005 });
  const checks = [
    withinRelative(`${name}: enstrophy at t = 1`, XCOMPACT, 0.40955217918, enstrophy(flow), 1e-7),
    withinRelative(`${name}: energy at t = 1`, XCOMPACT, 0.12307313595, kineticEnergy(flow), 1e-7),
  ];
  await flow.run({ until: 2, dt: 0.005 });
  return [
    ...checks,
    withinRelative(`${name}: enstrophy at t = 2`, XCOMPACT, 0.5417771186, enstrophy(flow), 1e-7),
    atMost(`${name}: divergence at t = 2`, 'the paper, section 6: round-off', 1e-12, maxDivergence(flow)),
  ];
}

async function freeSlipBox() {
  const flow = navierStokes(taylorGreenVortex(64, 1600, false));
  const name = '3D vortex, free-slip, 64³, Re = 1600';
  const history = recordEnergy(flow);
  const checks = [];
  for (const [until, energy, tolerance] of [
    [4, 0.12150759, 1e-4],
    [6, 0.11316356, 1e-4],
    [10, 0.0718962, 0.005],
  ]) {
    await flow.run({ until, dt: 0.02, onProgress: history.record });
    checks.push(
      withinRelative(`${name}: energy at t = ${until}`, XCOMPACT, energy, kineticEnergy(flow), tolerance),
    );
  }
  // The reference's peak fits centered differences of an energy that was written at intervals of 0.2.
  const peaks = [0, 10].map((phase) => {
    const thinned = (values) => values.filter((_, k) => k % 20 === phase);
    return dissipationPeak({ times: thinned(history.times), energies: thinned(history.energies) });
  });
  const peak = peaks[0].rate > peaks[1].rate ? peaks[0] : peaks[1];
  return [
    ...checks,
    within(
      `${name}: peak of -dE/dt, differenced over 0.4`,
      `${XCOMPACT}, to three digits`,
      0.0138,
      peak.rate,
      5e-5,
    ),
    within(`${name}: time of the peak`, `${XCOMPACT}, to two digits`, 8.8, peak.time, 0.05),
    atMost(`${name}: divergence at t = 10`, 'the paper, section 6: round-off', 1e-11, maxDivergence(flow)),
  ];
}

export const studies = [{ run: plane }, { run: periodicCube }, { long: true, run: freeSlipBox }];
