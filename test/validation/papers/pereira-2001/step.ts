// The backward-facing step at Re = 800, which tests the open side. It is not in the paper.
import { axis, fixedPressure, grid, inflow, noSlip, reattachmentPoints, steadyFlow } from 'padeflow';
import { published, within } from '../../check.js';

export function backwardStep(cells, length) {
  const inlet = inflow((_x, y) => [y > 0 ? 24 * y * (0.5 - y) : 0, 0]);
  return {
    domain: grid(axis({ cells, to: length }), axis({ cells: 20, from: -0.5, to: 0.5 })),
    viscosity: 1 / 800,
    boundary: { x: [inlet, fixedPressure()] as const, y: noSlip() },
  };
}

/** The end of the lower eddy, and both ends of the upper one. */
export function eddyChecks(name, flow, source, expected, tolerance) {
  const [lower, upper] = ['y.start', 'y.end'].map((side) => reattachmentPoints(flow, side));
  const ours = [lower.reattachments, upper.separations, upper.reattachments].map(
    (points) => points.at(-1)[0],
  );
  return ['lower reattachment', 'upper separation', 'upper reattachment'].map((point, k) =>
    within(`${name}: ${point}`, source, expected[k], ours[k], tolerance),
  );
}

async function run() {
  const source = published('Gartling, as quoted in Table IX of Fadel, Agouzoul and Jimack');
  // To half a cell.
  return eddyChecks(
    'Step, 100 × 20',
    await steadyFlow(backwardStep(100, 20)),
    source,
    [6.1, 4.86, 10.48],
    0.1,
  );
}

export const studies = [{ long: true, run }];
