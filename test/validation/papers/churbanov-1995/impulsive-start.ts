// The cavity after a sudden start of its lid. The paper shows it in figures, and its text gives no values.
import { adjointSplitting, navierStokes } from 'padeflow';
import { maxDifference } from '../../../support/numbers.js';
import { cavity } from '../../cavity.js';
import { atLeast, exact, published, type Study, within } from '../../check.js';
import { streamFunctionLines } from './stream-function.js';

const source = published('Churbanov et al. (1995), section 7: there by t = 2, and growing');
/** Times of Figure 11, each with the step of Table III that leads to it. */
const STAGES = [
  [1, 0.02],
  [2, 0.04],
  [4, 0.05],
  [8, 0.1],
];
/** Far above the round-off of ψ. */
const FAINTEST_EDDY = 1e-10;

/** The greatest ψ in the lower left and the lower right quarter. The main vortex has ψ below 0. */
function cornerEddies(flow) {
  const lower = streamFunctionLines(flow).map((line) => Math.max(...line.slice(0, line.length / 2)));
  const middle = (lower.length - 1) / 2;
  return [Math.max(...lower.slice(0, middle)), Math.max(...lower.slice(middle + 1))];
}

function eddies() {
  const flow = navierStokes(cavity(400, 160), adjointSplitting());
  let earlier = [FAINTEST_EDDY, FAINTEST_EDDY];
  return STAGES.flatMap(([time, dt]) => {
    while (flow.time < time - dt / 2) flow.step(dt);
    if (time < 2) return [];
    const now = cornerEddies(flow);
    const checks = ['left', 'right'].map((side, c) =>
      atLeast(`Re = 400, 161², t = ${time}: ψ of the ${side} eddy`, source, earlier[c], now[c]),
    );
    earlier = now;
    return checks;
  });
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
      return [within('Re = 400, 41², t = 2: order of u in the step', exact('formal order 1'), 1, order, 0.1)];
    },
  },
  { long: true, run: eddies },
];
