// Vedy, Viazzo and Schiestel (2003), section 3.2: a forced steady flow in a channel. Their z is our y.
import {
  axis,
  fixedPressure,
  grid,
  hermitianFourier,
  inflow,
  maxDivergence,
  navierStokes,
  noSlip,
  sample,
  tanhMapping,
  velocityProbe,
} from 'padeflow';
import { lastOrder } from '../../../support/numbers.js';
import { atLeast, atMost } from '../../check.js';

const viscosity = 0.1;
const velocity = (x, z) => [(1 - z * z) * (1 - z * Math.exp(-x)), ((1 - z * z) ** 2 * Math.exp(-x)) / 4];
const pressure = (x) => -2 * viscosity * x;

/** Eq. 26, without the stray factor z in its second line. */
function force(x, z) {
  const [decay, s] = [Math.exp(-x), 1 - z * z];
  return [
    (s * s * decay * (2 * z - (1 + z * z) * decay)) / 4 - viscosity * z * (5 + z * z) * decay,
    -((s * s * s) / 4 + viscosity * ((s * s) / 4 + 3 * z * z - 1)) * decay,
  ];
}

async function steady(cells, stretched, exit, { initial = velocity, until = 8, ...options } = {}) {
  const map = (toward) => (stretched ? tanhMapping(Math.atanh(0.9), { toward }) : undefined);
  const domain = grid(
    axis({ cells, to: 10, mapping: map('start') }),
    axis({ cells, from: -1, mapping: map('ends') }),
  );
  const problem = {
    domain,
    viscosity,
    force,
    initial,
    boundary: { x: [inflow(velocity), exit], y: noSlip() },
  };
  const flow = navierStokes(problem, hermitianFourier({ tolerance: 1e-9, ...options }));
  await flow.run({ until, cfl: 0.5 });
  return flow;
}

/** The rms and largest errors of u, w and p. */
function errors(flow) {
  const exact = [(x, z) => velocity(x, z)[0], (x, z) => velocity(x, z)[1], pressure];
  return [...flow.velocity, flow.pressure].map(({ at, data }, k) => {
    const error = sample(flow.domain, exact[k], { at }).data.map((value, n) => data[n] - value);
    const level = k === 2 ? error.reduce((sum, value) => sum + value) / error.length : 0;
    const sizes = error.map((value) => Math.abs(value - level));
    return { rms: Math.hypot(...sizes) / Math.sqrt(sizes.length), largest: Math.max(...sizes) };
  });
}

const PAPER = {
  stretched: { rms: [4.4, 4.4, 4.1], largest: [3.3, 3.1, 3.2] },
  uniform: { rms: [4.7, 4.2, 4.3], largest: [3.4, 2.8, 2.5] },
};

/** The exact ∂w/∂x at the exit is 1e-5, not 0, so orders are measured with the exact velocity there. */
async function orders(sizes) {
  const checks = [];
  for (const [kind, slopes] of Object.entries(PAPER)) {
    const found = [];
    for (const cells of sizes)
      found.push(errors(await steady(cells, kind === 'stretched', inflow(velocity))));
    for (const norm of ['rms', 'largest']) {
      for (const [k, name] of ['u', 'w', 'p'].entries()) {
        checks.push(
          atLeast(
            `forced flow, ${kind}, ${sizes.join(' to ')} cells, order of the ${norm} error of ${name}`,
            `section 3.2 has ${slopes[norm][k]}`,
            norm === 'largest' ? 2.4 : k === 2 ? 3 : 3.5,
            lastOrder(found.map((each) => each[k][norm])),
          ),
        );
      }
    }
  }
  return checks;
}

/** The paper's exit and start, and its treatment of diffusion. */
async function paperSettings() {
  const exit = fixedPressure(pressure(10));
  const ours = await steady(24, false, exit, { initial: (_x, z) => velocity(0, z), until: 40 });
  const settings = { diffusion: 'split', tolerance: 1e-13 };
  const split = await steady(24, false, exit, { initial: velocityProbe(ours), until: 2, ...settings });
  const closed = await steady(24, false, inflow(velocity));
  const [a, b] = [split, ours].map(({ velocity: [u] }) => u.data);
  return [
    atMost(
      'forced flow, fixed exit pressure: divergence',
      'section 3.2 has 1e-14',
      1e-11,
      maxDivergence(split),
    ),
    atMost(
      'forced flow: u with split less u with implicit diffusion',
      'the same steady equations',
      1e-6,
      Math.max(...a.map((value, n) => Math.abs(value - b[n]))),
    ),
    atMost(
      'forced flow: rms error of u with a fixed exit pressure, over that with exact data',
      'the exact solution',
      1.1,
      errors(ours)[0].rms / errors(closed)[0].rms,
    ),
  ];
}

export const studies = [
  { run: () => orders([24, 48]) },
  { run: paperSettings },
  { long: true, run: () => orders([48, 96]) },
];
