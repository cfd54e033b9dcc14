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
import { atMost, withinRelative } from '../../check.js';

const { PI } = Math;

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
async function tollmienSchlichting(dt) {
  const viscosity = 1 / 8000;
  const domain = grid(axis({ cells: 12, to: 2 * PI, periodic: true }), axis({ cells: 200, from: -1, to: 1 }));
  const seed = 1e-8;
  const initial = (x, y) => [
    1 - y * y - 4 * seed * y * (1 - y * y) * Math.cos(x),
    seed * (1 - y * y) ** 2 * Math.sin(x),
  ];
  const flow = navierStokes({
    domain,
    viscosity,
    initial,
    force: [2 * viscosity, 0],
    boundary: { y: noSlip() },
  });
  const amplitudes = [];
  for (let until = 20; until <= 320; until += 20) {
    await flow.run({ until, dt });
    keepFirstHarmonic(flow);
    amplitudes.push(Math.hypot(...flow.velocity[1].data));
  }
  const rate = Math.log(amplitudes.at(-1) / amplitudes.at(-6)) / 100;
  const name = `Tollmien-Schlichting wave, 12 × 201, dt = ${dt}: growth rate`;
  return [
    withinRelative(name, 'the paper, section 7.4', 0.0026, rate, 0.03),
    withinRelative(name, 'the eigenvalue of this scheme, by an independent prototype', 0.002549, rate, 0.01),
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
  const laminar = navierStokes({ ...problem, initial: (_, y) => [1 - y * y, 0, 0] }, method);
  await laminar.run({ until: 5, dt: 0.05 });
  const next = random(7);
  const perturbed = navierStokes(
    { ...problem, initial: (_, y) => [1, 0, 0].map((mean) => (1 - y * y) * (mean + 0.1 * next())) },
    method,
  );
  await perturbed.run({ until: 5, dt: 0.05 });
  return [
    atMost(
      'channel, 16 × 33 × 16: drift from Poiseuille flow in 100 steps',
      'the exact solution',
      1e-4,
      maxDifference(
        laminar.velocity[0],
        sample(domain, (_, y) => 1 - y * y),
      ),
    ),
    atMost(
      'channel, 16 × 33 × 16: divergence after 100 perturbed steps',
      'the paper, section 6: round-off',
      1e-11,
      maxDivergence(perturbed),
    ),
  ];
}

export const studies = [
  { run: () => tollmienSchlichting(0.1) },
  { run: laminarChannel },
  { long: true, run: () => tollmienSchlichting(0.0075) },
];
