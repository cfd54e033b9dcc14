// A turbulent half channel at a friction Reynolds number of 395, in units of its height and friction velocity.
import {
  baldwinLomax,
  blendedPressure,
  curvilinearGrid,
  freeSlip,
  noSlip,
  steadyFlow,
  velocityProbe,
} from 'padeflow';
import { exact, withinRelative } from '../../check.js';

const REYNOLDS = 395;

/** The model's own velocity against y, by quadrature of (ν + eddy viscosity) u' = 1 - y, with no grid solver. */
function modelVelocity() {
  const ys = Array.from({ length: 8000 }, (_, i) => (i + 0.5) / 8000);
  const damped = (y) => y * (1 - Math.exp((-y * REYNOLDS) / 26));
  const nu = 1 / REYNOLDS;
  const inner = ys.map(
    (y) => (2 * (1 - y)) / (nu + Math.sqrt(nu * nu + 4 * (0.4 * damped(y)) ** 2 * (1 - y))),
  );
  let slopes = inner;
  for (let pass = 0; pass < 60; pass++) {
    const moments = ys.map((y, i) => damped(y) * slopes[i]);
    const peak = Math.max(...moments);
    const height = ys[moments.indexOf(peak)];
    const outer = ys.map(
      (y) => (1 - y) / (nu + (0.0168 * 1.6 * height * peak) / (1 + 5.5 * ((0.3 * y) / height) ** 6)),
    );
    const crossing = ys.findIndex((_, i) => inner[i] < outer[i]);
    slopes = slopes.map((slope, i) => (slope + (i < crossing ? inner[i] : outer[i])) / 2);
  }
  return (y) => slopes.reduce((sum, slope, i) => sum + (ys[i] < y ? slope : 0), 0) / ys.length;
}

async function run() {
  const position = (s, t) => [4 * s, Math.sinh(4 * t) / Math.sinh(4)];
  const domain = curvilinearGrid({ cells: [4, 32], position, periodic: [true, false] });
  const initial = (_x, y) => [20 * y ** (1 / 7), 0];
  const problem = {
    domain,
    viscosity: 1 / REYNOLDS,
    force: [1, 0],
    initial,
    boundary: { j: [noSlip(), freeSlip()] },
  };
  const flow = await steadyFlow(problem, blendedPressure({ wallLayerModel: baldwinLomax(), cfl: 20 }), {
    tolerance: 1e-5,
  });
  const [at, model] = [velocityProbe(flow), modelVelocity()];
  // The tolerance is the grid error of 32 cells.
  return [60, REYNOLDS].map((height) =>
    withinRelative(
      `Baldwin-Lomax channel: u⁺ at y⁺ = ${height}`,
      exact('quadrature of the model'),
      model(height / REYNOLDS),
      at(1, height / REYNOLDS)[0],
      0.02,
    ),
  );
}

export const studies = [{ run }];
