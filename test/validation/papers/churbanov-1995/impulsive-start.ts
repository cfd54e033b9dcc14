// The cavity after a sudden start of its lid. The paper shows it in figures, and its text gives no values.
import { adjointSplitting, navierStokes } from 'padeflow';
import { maxDifference } from '../../../support/numbers.js';
import { cavity } from '../../cavity.js';
import { atLeast, type Study, within, withinRelative } from '../../check.js';
import { largestStreamFunction, streamFunctionLines } from './stream-function.js';

const source = 'Churbanov et al. (1995)';
/** The times of Figures 11 and 12, each with the step of Table III that leads to it. */
const STAGES = [
  [0.1, 0.02],
  [1, 0.02],
  [2, 0.04],
  [4, 0.05],
  [8, 0.1],
];
/** By Reynolds number, the largest |ψ| at those times. */
const PROTOTYPE = {
  400: [0.013036, 0.044193, 0.063303, 0.081329, 0.097353],
  800: [0.008726, 0.034255, 0.052357, 0.071635, 0.090216],
};
/** Far above the round-off of ψ. */
const FAINTEST_EDDY = 1e-10;

/** The greatest ψ in the lower left and the lower right quarter. The main vortex has ψ below 0. */
function cornerEddies(flow) {
  const lower = streamFunctionLines(flow).map((line) => Math.max(...line.slice(0, line.length / 2)));
  const middle = (lower.length - 1) / 2;
  return [Math.max(...lower.slice(0, middle)), Math.max(...lower.slice(middle + 1))];
}

function figures(reynolds): Study {
  return {
    long: true,
    run() {
      const flow = navierStokes(cavity(reynolds, 160), adjointSplitting());
      let earlier = [FAINTEST_EDDY, FAINTEST_EDDY];
      return STAGES.flatMap(([time, dt], k) => {
        while (flow.time < time - dt / 2) flow.step(dt);
        const name = `Re = ${reynolds}, 161², t = ${time}`;
        const psi = largestStreamFunction(flow);
        const checks = [
          withinRelative(
            `${name}: largest |ψ|`,
            'an independent prototype',
            PROTOTYPE[reynolds][k],
            psi,
            0.01,
          ),
        ];
        if (reynolds !== 400 || time < 2) return checks;
        const eddies = cornerEddies(flow);
        for (const [c, side] of ['left', 'right'].entries())
          checks.push(
            atLeast(
              `${name}: ψ of the ${side} eddy`,
              `${source}: there by t = 2, and growing`,
              earlier[c],
              eddies[c],
            ),
          );
        earlier = eddies;
        return checks;
      });
    },
  };
}

export const studies: Study[] = [
  {
    run() {
      const [coarse, medium, fine] = [80, 160, 320].map((steps) => {
        const flow = navierStokes(cavity(400, 40), adjointSplitting());
        for (let step = 0; step < steps; step++) flow.step(2 / steps);
        return flow.velocity[0];
      });
      const order = Math.log2(maxDifference(coarse, medium) / maxDifference(medium, fine));
      return [within('Re = 400, 41², t = 2: order of u in the step', source, 1, order, 0.1)];
    },
  },
  figures(400),
  figures(800),
];
