// Abide and Viazzo (2005), section 3.4: vortex shedding from a square prism in a channel, at Re = 100.
import {
  axis,
  blockDomain,
  blockProjection,
  convectiveOutflow,
  forceOn,
  inflow,
  navierStokes,
  noSlip,
  strouhalNumber,
  tanhMapping,
} from 'padeflow';
import { atMost, withinRelative } from '../../check.js';

/** Mesh I with a part of its cells each way. The paper gives neither the stretching nor the cuts downstream. */
function channel(part) {
  const line = (cells, from, to, strength = 0, toward = 'ends') =>
    axis({
      cells: Math.round(part * cells),
      from,
      to,
      mapping: strength ? tanhMapping(strength, { toward }) : undefined,
    });
  return blockDomain({
    x: [
      line(40, -12, -3),
      line(40, -3, -0.5, 1.4, 'end'),
      line(60, -0.5, 0.5, 0.5),
      line(48, 0.5, 4, 1.5, 'start'),
      line(38, 4, 10),
      line(38, 10, 20),
      line(38, 20, 36),
    ],
    y: [line(30, -4, -0.5, 2, 'end'), line(60, -0.5, 0.5, 0.5), line(30, 0.5, 4, 2, 'start')],
    holes: { prism: [[2, 1]] },
  });
}

async function shedding(part, dt) {
  const profile = (y) => 1 - y ** 2 / 16;
  const flow = navierStokes(
    {
      domain: channel(part),
      viscosity: 0.01,
      initial: (x, y) => [profile(y), 0.5 * Math.exp(-((x - 2) ** 2) - y * y)],
      boundary: { x: [inflow((_, y) => [profile(y), 0]), convectiveOutflow()], y: noSlip(), prism: noSlip() },
    },
    blockProjection(),
  );
  await flow.run({ until: 42, dt });
  const [times, drags, lifts] = [[], [], []];
  let jump = 0;
  while (flow.time < 63) {
    await flow.run({ until: flow.time + 20 * dt, dt });
    const [drag, lift] = forceOn(flow, 'prism');
    times.push(flow.time);
    drags.push(2 * drag);
    lifts.push(lift);
    jump = Math.max(jump, flow.report.jump / dt);
  }
  const name = `prism, ${part.toFixed(2)} of the cells of mesh I each way`;
  return [
    withinRelative(
      `${name}: mean drag coefficient`,
      'Table 4',
      1.389,
      drags.reduce((a, b) => a + b) / drags.length,
      0.05,
    ),
    withinRelative(
      `${name}: Strouhal number`,
      'Table 4',
      0.143,
      strouhalNumber({ times, values: lifts }),
      0.05,
    ),
    atMost(`${name}: jump of the gradient of φ`, 'Table 3 has 3e-13', 1e-10, jump),
  ];
}

export const studies = [{ long: true, run: () => shedding(1 / 3, 0.015) }];
