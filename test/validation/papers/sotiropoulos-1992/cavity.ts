// The paper's one flow, past a ship's hull, cannot be rebuilt from it. Its claims are tested on the cavity.
import { blendedPressure, steadyFlow } from 'padeflow';
import { statePartsOf } from '../../../../src/flow/run/state.js';
import { cavity } from '../../cavity.js';
import { atLeast, atMost, exact, pinned, published, withinRelative } from '../../check.js';
import { leastStreamFunction } from '../../false-transient.js';

const fourth = (p, n, s) => p[n + 2 * s] + p[n - 2 * s] - 4 * (p[n + s] + p[n - s]) + 6 * p[n];

/** The mean fourth difference of the pressure over the central quarter. */
export function roughness({ pressure: { data: p, shape } }) {
  const [count, quarter] = [shape[0], (shape[0] - 1) / 4];
  let sum = 0;
  for (let i = quarter; i <= 3 * quarter; i++) {
    for (let n = i * count + quarter; n <= i * count + 3 * quarter; n++)
      for (const s of [1, count]) sum += Math.abs(fourth(p, n, s));
  }
  return sum / (2 * (2 * quarter + 1) ** 2);
}

const TOLERANCE = 1e-5;
const solve = (cells, blend, cfl = 0.5, smoothing = 0) =>
  steadyFlow(cavity(100, cells), blendedPressure({ blend, cfl, smoothing }), { tolerance: TOLERANCE });
const divergence = (flow) => statePartsOf(flow).fields.divergence().data;

/**
 * Fits ε to eqs. 14 and 15, which away from the walls read div u = -ε Δt (δ⁴ₓ + δ⁴ᵧ) p / 4h². It takes 20² cells, on
 * which diffusion does not limit the step. A constant is fitted too, since the defect of compatibility is spread evenly.
 */
function fittedBlend(flow) {
  const [p, div, h, dt] = [flow.pressure.data, divergence(flow), 1 / 20, 0.5 / 20];
  const inner = Array.from({ length: 17 * 17 }, (_, k) => 21 * (2 + Math.floor(k / 17)) + 2 + (k % 17));
  const sources = inner.map((n) => (-dt * (fourth(p, n, 1) + fourth(p, n, 21))) / (4 * h * h));
  const mean = sources.reduce((a, b) => a + b) / inner.length;
  const moment = (values) => values.reduce((sum, value, k) => sum + value * (sources[k] - mean), 0);
  return moment(inner.map((n) => div[n])) / moment(sources);
}

async function run() {
  const [wide, blended, smoothed] = [
    await solve(40, 0),
    await solve(40, 0.05),
    await solve(40, 0.05, 2.5, 0.6),
  ];
  const coarse = await solve(20, 0.05);
  const extrapolated = (4 * leastStreamFunction(blended) - leastStreamFunction(coarse)) / 3;
  const steps = (flow) => flow.residuals.length - 1;
  const ghia = published('Ghia, Ghia and Shin (1982)');
  return [
    withinRelative(
      'cavity, ε = 0.05: least stream function, extrapolated from 20² and 40²',
      ghia,
      -0.1034,
      extrapolated,
      0.005,
    ),
    // That extrapolation puts the grid error at 2%.
    ...Object.entries({ 'ε = 0': wide, smoothed }).map(([name, flow]) =>
      withinRelative(
        `cavity, ${name}: least stream function`,
        ghia,
        -0.1034,
        leastStreamFunction(flow),
        0.02,
      ),
    ),
    atLeast(
      'ε = 0.05, 20² to 40²: order of the fourth difference of p',
      exact('4 for a smooth field; a checkerboard decays more slowly'),
      3.5,
      Math.log2(roughness(coarse) / roughness(blended)),
    ),
    atMost(
      'ε = 0: mean divergence',
      exact('eq. 14, to the tolerance of the iteration'),
      TOLERANCE,
      divergence(wide).reduce((sum, value) => sum + Math.abs(value), 0) / 39 ** 2,
    ),
    withinRelative(
      'steps without smoothing over those with it',
      pinned('our output; the paper has 2 on its hull'),
      2.54,
      steps(blended) / steps(smoothed),
      0.02,
    ),
  ];
}

async function massSource() {
  const checks = [];
  for (const blend of [0.05, 0.2]) {
    const fitted = fittedBlend(await solve(20, blend));
    checks.push(withinRelative(`ε = ${blend}: ε from the divergence`, exact('eq. 14'), blend, fitted, 1e-3));
  }
  return checks;
}

export const studies = [{ run }, { run: massSource }];
