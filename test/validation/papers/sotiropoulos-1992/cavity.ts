// The paper's one flow, past a ship's hull, cannot be rebuilt from it. Its claims are tested on the cavity.
import { blendedPressure, steadyFlow } from 'padeflow';
import { statePartsOf } from '../../../../src/flow/run/state.js';
import { cavity } from '../../cavity.js';
import { atLeast, withinRelative } from '../../check.js';
import { leastStreamFunction } from '../../false-transient.js';

/** The mean fourth difference of the pressure over the central quarter. */
export function roughness({ pressure: { data: p, shape } }) {
  const [count, quarter] = [shape[0], (shape[0] - 1) / 4];
  let sum = 0;
  for (let i = quarter; i <= 3 * quarter; i++) {
    for (let n = i * count + quarter; n <= i * count + 3 * quarter; n++)
      for (const s of [1, count])
        sum += Math.abs(p[n + 2 * s] + p[n - 2 * s] - 4 * (p[n + s] + p[n - s]) + 6 * p[n]);
  }
  return sum / (2 * (2 * quarter + 1) ** 2);
}

async function solve(blend, cfl = 0.5, smoothing = 0) {
  const flow = await steadyFlow(cavity(100, 40), blendedPressure({ blend, cfl, smoothing }), {
    tolerance: 1e-5,
  });
  const { data } = statePartsOf(flow).fields.divergence();
  const dilatation = data.reduce((sum, value) => sum + Math.abs(value), 0) / 39 ** 2;
  return {
    steps: flow.residuals.length - 1,
    psi: leastStreamFunction(flow),
    dilatation,
    roughness: roughness(flow),
  };
}

async function run() {
  const [wide, blended, heavy, smoothed] = [
    await solve(0),
    await solve(0.05),
    await solve(0.2),
    await solve(0.05, 2.5, 0.6),
  ];
  return [
    ...Object.entries({ 'ε = 0': wide, 'ε = 0.05': blended, 'ε = 0.2': heavy, smoothed }).map(
      ([name, { psi }]) =>
        withinRelative(
          `cavity, ${name}: least stream function`,
          'Ghia, Ghia and Shin (1982)',
          -0.1034,
          psi,
          0.03,
        ),
    ),
    atLeast('checkerboard at ε = 0 over that at 0.05', 'section b', 50, wide.roughness / blended.roughness),
    atLeast('dilatation at ε = 0.05 over that at 0', 'eq. 14', 1, blended.dilatation / wide.dilatation),
    atLeast('dilatation at ε = 0.2 over that at 0.05', 'eq. 14', 1, heavy.dilatation / blended.dilatation),
    atLeast('steps without smoothing over those with it', 'the results', 2, blended.steps / smoothed.steps),
  ];
}

export const studies = [{ run }];
