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
import { atMost, exact, knownDifference, metOrKnown, published, within } from '../../check.js';
import { AUBERT } from '../pereira-2001/cavity.js';
import { backwardStep, eddyChecks } from '../pereira-2001/step.js';

const smoothCavity = (cells) => ({
  ...cavity(100, cells),
  boundary: { x: noSlip(), y: [noSlip(), movingWall((x) => [16 * (x * (1 - x)) ** 2, 0])] as const },
});

const center = async (problem, options?) =>
  velocityProbe(await steadyFlow(problem, pressureGradientNewton(options)))(0.5, 0.5);

/** For the grid error: Aubert and Deville's scheme, also of order 4, is about this far from its limit on 20² cells. */
const CENTER = 5e-4;

async function smoothLid(name, options?) {
  const [u] = await center(smoothCavity(40), options);
  return within(`${name}: u at the center`, AUBERT, -0.16122, u, CENTER);
}

async function fastCavity(reynolds, reference, tolerance) {
  const flow = await steadyFlow(cavity(reynolds, 80), pressureGradientNewton());
  return centerlineChecks(`Cavity, Re = ${reynolds}, 80²`, flow, reference, tolerance);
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
      return [atMost('Poiseuille flow with an open exit: error of u', exact('exact solution'), 1e-11, error)];
    },
  },
  { run: async () => [await smoothLid('Smooth lid, Re = 100, 40²')] },
  {
    run: async () => [
      knownDifference(await smoothLid('Smooth lid, Re = 100, 40², undamped', { divergenceDamping: 0 }), {
        ours: -0.13376,
        reason: 'unexplained',
      }),
    ],
  },
  {
    long: true,
    async run() {
      const [u, v] = await center(cavity(100, 80));
      const [name, source] = ['Cavity, Re = 100, 80²', published('Fadel et al., Table VIII')];
      const reason = 'unexplained';
      return [
        within(`${name}: u at the center`, AUBERT, -0.209147, u, CENTER),
        knownDifference(within(`${name}: u at the center`, source, -0.208033, u, CENTER), {
          ours: -0.2089,
          reason,
        }),
        knownDifference(within(`${name}: v at the center`, source, 0.053973, v, CENTER), {
          ours: 0.0575,
          reason,
        }),
      ];
    },
  },
  // The paper has these only in plots, against Ghia's values. Those are good to about 0.01 and 0.02.
  { long: true, run: () => fastCavity(400, GHIA[400], 0.01) },
  { long: true, run: () => fastCavity(1000, BOTELLA, 0.02) },
  {
    long: true,
    async run() {
      const flow = await steadyFlow(
        backwardStep(600, 30),
        pressureGradientNewton({ continuationStep: 0.125 }),
      );
      // To a cell, since the grid is the paper's.
      const checks = eddyChecks(
        'Step, 600 × 20',
        flow,
        published('Fadel et al., Table IX'),
        [6.1, 4.85, 10.5],
        0.05,
      );
      const missed = [5.93, 4.66];
      return checks.map((check, k) => metOrKnown(check, missed[k]));
    },
  },
];
