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
import { lastOrder } from '../../../support/numbers.js';
import { taylorGreenVortex } from '../../../support/taylor-green.js';
import { atMost, exact, peer, pinned, published, within, withinRelative } from '../../check.js';

const { PI, sin, cos, exp } = Math;
const PAPER = 'Laizet and Lamballais (2009)';
const ROUND_OFF = published(`${PAPER}, section 6: round-off`);
/** Its Taylor-Green case on the same grid and step, with RK3 and the classic sixth-order interpolation (ipinter = 1). */
const XCOMPACT = peer('Xcompact3d', 'v4.0');
const [VISCOSITY, END] = [1e-3, 0.5];

/** The rms error of u in the plane vortices of section 7.1. */
async function planeError(cells, { method = halfStaggered, periodic = true, mapping = undefined } = {}) {
  const domain = grid(axis({ cells, periodic }), axis({ cells, periodic, mapping }));
  const initial = (x, y) => [sin(2 * PI * x) * cos(2 * PI * y), -cos(2 * PI * x) * sin(2 * PI * y)];
  const flow = navierStokes(
    { domain, viscosity: VISCOSITY, initial, boundary: periodic ? {} : { x: freeSlip(), y: freeSlip() } },
    method(),
  );
  await flow.run({ until: END, dt: 5e-4 });
  const expected = sample(
    domain,
    (x, y) => initial(x, y)[0] * exp(-8 * PI * PI * VISCOSITY * flow.time),
  ).data;
  return Math.sqrt(
    expected.reduce((sum, value, n) => sum + (flow.velocity[0].data[n] - value) ** 2, 0) / expected.length,
  );
}

/** Convection is a pure gradient here, so the error is that of the decay rate, which the symbol of eq. 14 gives. */
function predictedError(cells) {
  const w = (2 * PI) / cells;
  const symbol = (cells ** 2 * (48 * sin(w / 2) ** 2 + 3 * sin(w) ** 2)) / (11 + 4 * cos(w));
  return Math.abs(exp(-2 * VISCOSITY * symbol * END) - exp(-8 * PI * PI * VISCOSITY * END)) / 2;
}

async function plane() {
  const checks = [];
  for (const cells of [8, 16, 32, 64]) {
    checks.push(
      withinRelative(
        `plane vortices, periodic, ${cells}²: rms error`,
        exact("the second derivative's symbol"),
        predictedError(cells),
        await planeError(cells),
        0.001,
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
    checks.push(within(`plane vortices, ${name}: order`, published(`${PAPER}, section 7.1`), 6, order, 0.2));
  }
  return checks;
}

async function periodicCube() {
  const flow = navierStokes(taylorGreenVortex(32, 400));
  const name = '3D vortex, periodic, 32³, Re = 400';
  await flow.run({ until: 1, dt: 0.005 });
  const checks = [
    withinRelative(`${name}: enstrophy at t = 1`, XCOMPACT, 0.40955217918, enstrophy(flow), 1e-9),
    withinRelative(`${name}: energy at t = 1`, XCOMPACT, 0.12307313595, kineticEnergy(flow), 1e-9),
  ];
  await flow.run({ until: 2, dt: 0.005 });
  return [
    ...checks,
    withinRelative(`${name}: enstrophy at t = 2`, XCOMPACT, 0.5417771186, enstrophy(flow), 1e-9),
    atMost(`${name}: divergence at t = 2`, ROUND_OFF, 1e-12, maxDivergence(flow)),
  ];
}

async function freeSlipBox() {
  const flow = navierStokes(taylorGreenVortex(64, 1600, false));
  const name = '3D vortex, free-slip, 64³, Re = 1600';
  // This grid resolves the flow until about t = 4.
  await flow.run({ until: 4, dt: 0.02 });
  const early = kineticEnergy(flow);
  await flow.run({ until: 10, dt: 0.02 });
  return [
    withinRelative(
      `${name}: energy at t = 4`,
      published('the 512³ spectral history of the High-Order CFD Workshop, case C3.5'),
      0.12150819,
      early,
      1e-4,
    ),
    withinRelative(`${name}: energy at t = 10`, pinned('our output'), 0.0718962, kineticEnergy(flow), 1e-5),
    atMost(`${name}: divergence at t = 10`, ROUND_OFF, 1e-11, maxDivergence(flow)),
  ];
}

export const studies = [{ run: plane }, { run: periodicCube }, { long: true, run: freeSlipBox }];
