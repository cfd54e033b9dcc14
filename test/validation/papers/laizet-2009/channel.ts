import {
  axis,
  grid,
  halfStaggered,
  maxDivergence,
  navierStokes,
  noSlip,
  realFft,
  sample,
  schemes,
  threeModeMapping,
} from 'padeflow';
import { maxDifference, random } from '../../../support/numbers.js';
import { atMost, exact, knownDifference, published, withinRelative } from '../../check.js';

const { PI } = Math;
const PAPER = 'Laizet and Lamballais (2009)';
/** The Orr-Sommerfeld eigenvalue, which section 7.4 quotes from Zang and Krist. */
const GROWTH_RATE = 0.002664;

/** Poiseuille flow at Re = 8000, with a disturbance. */
function transitionalChannel(cells, disturbance) {
  const viscosity = 1 / 8000;
  return navierStokes({
    domain: grid(axis({ cells: 12, to: 2 * PI, periodic: true }), axis({ cells, from: -1, to: 1 })),
    viscosity,
    initial(x, y) {
      const [u, v] = disturbance(x, y);
      return [1 - y * y + u, v];
    },
    force: [2 * viscosity, 0],
    boundary: { y: noSlip() },
  });
}

const amplitude = ({ velocity }) => Math.hypot(...velocity[1].data);

/**
 * On 12 nodes the method has a spurious instability of its own in harmonic 5, which would grow from round-off (see
 * docs/methods/laizet-2009.md). Harmonics do not interact at this amplitude, so removing it leaves the wave alone.
 */
function keepFirstHarmonic({ velocity }) {
  const transform = realFft(12);
  for (const component of velocity) {
    const modes = transform.forward(component, { dim: 0 });
    for (const { data, stride } of [modes.real, modes.imaginary]) data.fill(0, 2 * stride[0]);
    transform.inverse(modes, { dim: 0, out: component });
  }
}

/** The growth rate of the Tollmien-Schlichting wave of section 7.4, once the other modes have died out. */
async function growthRate(cells, dt) {
  const seed = 1e-8;
  const flow = transitionalChannel(cells, (x, y) => [
    -4 * seed * y * (1 - y * y) * Math.cos(x),
    seed * (1 - y * y) ** 2 * Math.sin(x),
  ]);
  const amplitudes = [];
  for (let until = 20; until <= 320; until += 20) {
    await flow.run({ until, dt });
    keepFirstHarmonic(flow);
    amplitudes.push(amplitude(flow));
  }
  return Math.log(amplitudes.at(-1) / amplitudes.at(-6)) / 100;
}

/** The paper has the rate within 2% on 12 × 201 nodes. */
const rateCheck = (name, rate) =>
  withinRelative(`${name}: growth rate`, published(`${PAPER}, section 7.4`), GROWTH_RATE, rate, 0.02);

async function wave() {
  const check = rateCheck('Tollmien-Schlichting wave alone, 12 × 201', await growthRate(200, 0.1));
  return [knownDifference(check, { ours: 0.00255, reason: 'unexplained' })];
}

async function finerWave() {
  return [rateCheck('Tollmien-Schlichting wave alone, 12 × 401', await growthRate(400, 0.05))];
}

/** The paper's start: from noise, with every harmonic kept. */
async function noise() {
  const next = random(8000);
  const flow = transitionalChannel(200, (_x, y) => [next(), next()].map((u) => 1e-10 * (1 - y * y) * u));
  await flow.run({ until: 40, dt: 0.1 });
  const before = amplitude(flow);
  await flow.run({ until: 60, dt: 0.1 });
  return [
    knownDifference(
      rateCheck('Poiseuille flow with noise, 12 × 201', Math.log(amplitude(flow) / before) / 20),
      {
        ours: 0.2353,
        reason: 'a spurious mode in harmonic 5 outgrows the wave',
      },
    ),
  ];
}

/** Stands in for the turbulent channel of section 7.6, with its box, mapping and viscous scheme. */
async function laminarChannel() {
  const domain = grid(
    axis({ cells: 16, to: 4 * PI, periodic: true }),
    axis({ cells: 32, from: -1, to: 1, mapping: threeModeMapping(0.1295) }),
    axis({ cells: 16, to: (4 * PI) / 3, periodic: true }),
  );
  const viscosity = 1 / 4200;
  const problem = { domain, viscosity, force: [2 * viscosity, 0, 0], boundary: { y: noSlip() } };
  const method = halfStaggered({ diffusionScheme: schemes.overDissipativeSecond });
  // The second term decays by 3e-3, so that a flow that stood still would fail.
  const profile = (y, t) => 1 - y * y + Math.cos((PI * y) / 2) * Math.exp((-viscosity * PI * PI * t) / 4);
  const laminar = navierStokes({ ...problem, initial: (_, y) => [profile(y, 0), 0, 0] }, method);
  await laminar.run({ until: 5, dt: 0.05 });
  const next = random(7);
  const perturbed = navierStokes(
    { ...problem, initial: (_, y) => [1, 0, 0].map((mean) => (1 - y * y) * (mean + 0.1 * next())) },
    method,
  );
  await perturbed.run({ until: 5, dt: 0.05 });
  return [
    atMost(
      'channel, 16 × 33 × 16: error of a decaying laminar flow after 100 steps',
      exact('Poiseuille flow and its slowest viscous mode'),
      5e-5,
      maxDifference(
        laminar.velocity[0],
        sample(domain, (_, y) => profile(y, 5)),
      ),
    ),
    atMost(
      'channel, 16 × 33 × 16: divergence after 100 perturbed steps',
      published(`${PAPER}, section 6: round-off`),
      1e-11,
      maxDivergence(perturbed),
    ),
  ];
}

export const studies = [
  { run: wave },
  { run: laminarChannel },
  { long: true, run: finerWave },
  { run: noise },
];
