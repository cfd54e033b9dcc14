// Sections 4.3 and 4.4, with the default damping of the divergence. Without it the scheme cannot take their corners.
import {
  axis,
  fixedPressure,
  grid,
  inflow,
  movingWall,
  noSlip,
  pressureGradientNewton,
  sample,
  steadyFlow,
  velocityProbe,
} from 'padeflow';
import { maxDifference } from '../../../support/numbers.js';
import { BOTELLA, cavity, centerlineChecks, GHIA } from '../../cavity.js';
import { atMost, within } from '../../check.js';
import { backwardStep, eddyChecks } from '../pereira-2001/step.js';

const STREAM_FUNCTION = 'an independent stream-function solution';
/** The paper compares its centerlines in plots, which show about this much. */
const PLOTTED = 0.02;

const smoothCavity = (cells) => ({
  ...cavity(100, cells),
  boundary: { x: noSlip(), y: [noSlip(), movingWall((x) => [16 * (x * (1 - x)) ** 2, 0])] as const },
});

async function centerChecks(name, problem, options, source, expected, tolerance) {
  const ours = velocityProbe(await steadyFlow(problem, pressureGradientNewton(options)))(0.5, 0.5);
  return ['u', 'v'].map((component, k) =>
    within(`${name}: ${component} at the center`, source, expected[k], ours[k], tolerance),
  );
}

async function fastCavity(reynolds, reference) {
  const flow = await steadyFlow(cavity(reynolds, 80), pressureGradientNewton());
  return centerlineChecks(`Cavity, Re = ${reynolds}, 80²`, flow, reference, PLOTTED);
}

export const studies = [
  {
    async run() {
      const domain = grid(axis({ cells: 20, to: 3 }), axis({ cells: 10 }));
      const profile = (_x, y) => 4 * y * (1 - y);
      const boundary = { x: [inflow((x, y) => [profile(x, y), 0]), fixedPressure()] as const, y: noSlip() };
      const flow = await steadyFlow({ domain, viscosity: 0.1, boundary }, pressureGradientNewton(), {
        tolerance: 1e-11,
      });
      const error = maxDifference(flow.velocity[0], sample(domain, profile));
      return [atMost('Poiseuille flow with an open exit: error of u', 'exact solution', 1e-9, error)];
    },
  },
  {
    run: () =>
      centerChecks(
        'Smooth lid, Re = 100, 40²',
        smoothCavity(40),
        {},
        STREAM_FUNCTION,
        [-0.16125, 0.05013],
        2e-3,
      ),
  },
  {
    run: () =>
      centerChecks(
        'Smooth lid, Re = 100, 40², undamped',
        smoothCavity(40),
        { divergenceDamping: 0 },
        "an independent NumPy program of the paper's scheme",
        [-0.13376, 0.06566],
        2e-5,
      ),
  },
  {
    long: true,
    run: () =>
      centerChecks('Cavity, Re = 100, 80²', cavity(100, 80), {}, STREAM_FUNCTION, [-0.2092, 0.0575], 2e-3),
  },
  { long: true, run: () => fastCavity(400, GHIA[400]) },
  { long: true, run: () => fastCavity(1000, BOTELLA) },
  {
    long: true,
    async run() {
      const flow = await steadyFlow(
        backwardStep(600, 30),
        pressureGradientNewton({ continuationStep: 0.125 }),
      );
      return eddyChecks('Step, 600 × 20', flow, 'Fadel et al., Table IX', [6.1, 4.85, 10.5]);
    },
  },
];
