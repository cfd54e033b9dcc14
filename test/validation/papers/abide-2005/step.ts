// Abide and Viazzo (2005), section 3.3: a step with its inlet channel, at Re = 100 and half the paper's resolution.
import {
  axis,
  blockDomain,
  blockProjection,
  convectiveOutflow,
  inflow,
  maxDivergence,
  navierStokes,
  noSlip,
  reattachmentPoints,
  tanhMapping,
} from 'padeflow';
import { atLeast, atMost } from '../../check.js';

async function marched(profile) {
  const mapping = tanhMapping(1.2);
  const domain = blockDomain({
    x: [
      axis({ cells: 23, from: -4, to: 0 }),
      axis({ cells: 58, to: 10 }),
      axis({ cells: 58, from: 10, to: 20 }),
    ],
    y: [axis({ cells: 25, from: -1, to: 0, mapping }), axis({ cells: 25, mapping })],
    holes: { step: [[0, 0]] },
  });
  const boundary = {
    x: [inflow((_, y) => [profile(y), 0]), convectiveOutflow()],
    y: noSlip(),
    step: noSlip(),
  };
  const flow = navierStokes({ domain, viscosity: 0.01, boundary }, blockProjection());
  await flow.run({ until: 50, cfl: 0.6 });
  return flow;
}

async function inletProfiles() {
  const flows = [await marched((y) => 6 * y * (1 - y)), await marched(() => 1)];
  const [parabolic, flat] = flows.map((flow) => reattachmentPoints(flow, 'y.start').reattachments.at(-1)[0]);
  return [
    atMost('step, Re = 100: divergence', 'section 2.2.3', 1e-10, Math.max(...flows.map(maxDivergence))),
    atMost(
      'step, Re = 100: jump across the interfaces',
      'section 2.2.3',
      1e-10,
      Math.max(...flows.map(({ report }) => report.jump)),
    ),
    atLeast(
      'step, Re = 100: reattachment for a parabolic inlet, beside that for a flat one',
      'section 3.3',
      flat,
      parabolic,
    ),
  ];
}

export const studies = [{ long: true, run: inletProfiles }];
