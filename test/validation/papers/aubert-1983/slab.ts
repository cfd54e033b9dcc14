// The Stokes problem of section 3: a force cos ky across a slab. Table I is that of a one-dimensional scheme, with
// other relations at the walls, so the plane method is compared with the exact solution.
import { axis, grid, hermitianCompressibility, noSlip, steadyFlow } from 'padeflow';
import { nodalErrors, orderChecks } from '../../false-transient.js';

const { PI, sin, cos, sinh, cosh } = Math;
const K = 4;
/** So large that inertia is negligible. The force and the pressure scale with it. */
const VISCOSITY = 1e8;

// Eq. 8, written about the middle of the slab.
const B = (2 * sinh(K / 2)) / (sinh(K) + K);
const A = -(1 + B * (K / 2) * sinh(K / 2)) / cosh(K / 2);
function velocity(x, y) {
  const s = K * (x - 0.5);
  const [u, v] = [1 + A * cosh(s) + B * s * sinh(s), -(A + B) * sinh(s) - B * s * cosh(s)];
  return [(u * cos(K * y)) / K ** 2, (v * sin(K * y)) / K ** 2];
}
const pressure = (x, y) => (2 * VISCOSITY * B * sinh(K * (x - 0.5)) * cos(K * y)) / K;

async function errors(cells) {
  const domain = grid(axis({ cells }), axis({ cells: 1.5 * cells, to: (2 * PI) / K, periodic: true }));
  const force = (_x, y) => [VISCOSITY * cos(K * y), 0];
  const problem = { domain, viscosity: VISCOSITY, force, boundary: { x: noSlip() } };
  const flow = await steadyFlow(problem, hermitianCompressibility(), { tolerance: 1e-9 });
  return nodalErrors(flow, velocity, pressure);
}

async function run() {
  const [coarse, fine] = [await errors(10), await errors(20)];
  return orderChecks('Stokes slab, 10 × 15 to 20 × 30', coarse, fine, { velocity: 3.7, pressure: 3 });
}

export const studies = [{ run }];
