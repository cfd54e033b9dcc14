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
import { atLeast, atMost, exact, knownDifference, published, within } from '../../check.js';

const PAPER = published('Vedy et al. (2003), section 3.2');
const SOLUTION = exact('the manufactured solution, eq. 25');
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
  const fields = [(x, z) => velocity(x, z)[0], (x, z) => velocity(x, z)[1], pressure];
  return [...flow.velocity, flow.pressure].map(({ at, data }, k) => {
    const error = sample(flow.domain, fields[k], { at }).data.map((value, n) => data[n] - value);
    const level = k === 2 ? error.reduce((sum, value) => sum + value) / error.length : 0;
    const sizes = error.map((value) => Math.abs(value - level));
    return { rms: Math.hypot(...sizes) / Math.sqrt(sizes.length), largest: Math.max(...sizes) };
  });
}

/** For u, w and p: the paper's slope, and ours from 48² to 96² cells where it differs. */
const SLOPES = {
  stretched: { rms: [[4.4, 4.0], [4.4, 4.0], [4.1]], largest: [[3.3, 4.0], [3.1, 4.0], [3.2]] },
  uniform: {
    rms: [
      [4.7, 3.9],
      [4.2, 3.9],
      [4.3, 3.9],
    ],
    largest: [
      [3.4, 3.9],
      [2.8, 3.9],
      [2.5, 3.4],
    ],
  },
};

/** The exact ∂w/∂x at the exit is 1e-5, not 0, so orders are measured with the exact velocity there. */
async function orders(sizes, checkOf) {
  const checks = [];
  for (const [kind, slopes] of Object.entries(SLOPES)) {
    const found = [];
    for (const cells of sizes)
      found.push(errors(await steady(cells, kind === 'stretched', inflow(velocity))));
    for (const norm of ['rms', 'largest']) {
      for (const [k, field] of ['u', 'w', 'p'].entries()) {
        const name = `forced flow, ${kind}, ${sizes.join(' to ')} cells, order of the ${norm} error of ${field}`;
        checks.push(
          checkOf(name, lastOrder(found.map((each) => each[k][norm])), {
            norm,
            field,
            slopes: slopes[norm][k],
          }),
        );
      }
    }
  }
  return checks;
}

/** The closures are of order 3, which shows in the largest error of the pressure. */
const formalOrder = (name, order, { norm, field }) =>
  atLeast(name, SOLUTION, norm === 'largest' && field === 'p' ? 2.8 : 3.5, order);

/** The paper gives neither its grids nor Re, and our slopes move by up to about 0.2 from one pair of grids to the next. */
function paperSlope(name, order, { slopes: [slope, ours] }) {
  const check = within(name, PAPER, slope, order, 0.2);
  return ours ? knownDifference(check, { ours, reason: 'unexplained', drift: 0.06 }) : check;
}

/** The paper's exit and start, and its treatment of diffusion. */
async function paperSettings() {
  const exit = fixedPressure(pressure(10));
  const ours = await steady(24, false, exit, { initial: (_x, z) => velocity(0, z), until: 40 });
  const settings = { diffusion: 'split', tolerance: 1e-13 };
  const split = await steady(24, false, exit, { initial: velocityProbe(ours), until: 2, ...settings });
  const early = await steady(24, false, exit, { initial: (_x, z) => velocity(0, z), until: 1, ...settings });
  const closed = await steady(24, false, inflow(velocity));
  const [a, b] = [split, ours].map(({ velocity: [u] }) => u.data);
  return [
    // The paper gives a power of ten.
    atMost('forced flow, fixed exit pressure: divergence, for "1e-14"', PAPER, 5e-14, maxDivergence(split)),
    knownDifference(
      atMost(
        'forced flow, t = 1: iterations of a step for that divergence',
        PAPER,
        9,
        early.report.iterations,
      ),
      { ours: 17, reason: 'unexplained', drift: 1 },
    ),
    atMost(
      'forced flow: u with split less u with implicit diffusion',
      exact('the same steady equations'),
      1e-11,
      Math.max(...a.map((value, n) => Math.abs(value - b[n]))),
    ),
    atMost(
      'forced flow: rms error of u with a fixed exit pressure, over that with exact data',
      SOLUTION,
      1.01,
      errors(ours)[0].rms / errors(closed)[0].rms,
    ),
  ];
}

export const studies = [
  { run: () => orders([24, 48], formalOrder) },
  { run: paperSettings },
  { long: true, run: () => orders([48, 96], paperSlope) },
];
