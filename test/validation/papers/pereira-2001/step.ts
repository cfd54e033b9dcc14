// The backward-facing step at Re = 800, which tests the open side. It is not in the paper.
import { axis, fixedPressure, grid, inflow, noSlip, reattachmentPoints, steadyFlow } from 'padeflow';
import { withinRelative } from '../../check.js';

const SOURCE = 'Gartling, as quoted in Table IX of Fadel, Agouzoul and Jimack';

async function run() {
  const inlet = inflow((_x, y) => [y > 0 ? 24 * y * (0.5 - y) : 0, 0]);
  const flow = await steadyFlow({
    domain: grid(axis({ cells: 100, to: 20 }), axis({ cells: 20, from: -0.5, to: 0.5 })),
    viscosity: 1 / 800,
    boundary: { x: [inlet, fixedPressure()], y: noSlip() },
  });
  const [lower, upper] = ['y.start', 'y.end'].map((side) => reattachmentPoints(flow, side));
  return [
    withinRelative('Step, 100 × 20: lower reattachment', SOURCE, 6.1, lower.reattachments[0][0], 0.05),
    withinRelative('Step, 100 × 20: upper separation', SOURCE, 4.86, upper.separations[0][0], 0.05),
    withinRelative('Step, 100 × 20: upper reattachment', SOURCE, 10.48, upper.reattachments[0][0], 0.05),
  ];
}

export const studies = [{ long: true, run }];
