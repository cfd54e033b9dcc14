// The effect of the step in the cavity at Re = 1000: Figures 8 and 10, as the text describes them.
import { adjointSplitting, navierStokes } from 'padeflow';
import { cavity } from '../../cavity.js';
import { atLeast, atMost, type Study, within } from '../../check.js';
import { stepsToSteady } from '../../settle.js';
import { largestStreamFunction } from './stream-function.js';

const source = 'Churbanov et al. (1995)';
const STEPS = [0.25, 0.5, 1, 2, 3];
/** The steps to a steady state at each of `STEPS`. */
const PROTOTYPE = { 20: [168, 91, 57, 52, 57], 40: [172, 97, 64, 68, 70] };

const start = (cells, splitting = 'douglasRachford') =>
  navierStokes(cavity(1000, cells), adjointSplitting({ splitting, tolerance: 1e-3 }));
const stepsAt = (cells, dt, limit, splitting?) =>
  stepsToSteady(start(cells, splitting), { dt, tolerance: 1e-4, limit });
/** The first of `steps` that reaches a steady state. */
const largest = (cells, steps, limit, splitting?) =>
  steps.find((dt) => stepsAt(cells, dt, limit, splitting) < Infinity) ?? NaN;

function bestStep(cells): Study {
  return {
    long: cells > 40,
    run() {
      const counts = STEPS.map((dt) => stepsAt(cells, dt, 250));
      const best = STEPS[counts.indexOf(Math.min(...counts))];
      return [
        ...(PROTOTYPE[cells] ?? []).map((count, k) =>
          within(`${cells + 1}²: steps of ${STEPS[k]}`, 'an independent prototype', count, counts[k], 2),
        ),
        within(
          `${cells + 1}²: log₂ of the best step, of ${counts.join(', ')}`,
          `${source}: near 1`,
          0,
          Math.log2(best),
          1,
        ),
      ];
    },
  };
}

/** The largest |ψ| at t = 1, 2, ..., 30. */
function history(dt) {
  const flow = start(80);
  return Array.from({ length: 30 }, () => {
    for (let step = 0; step < Math.round(1 / dt); step++) flow.step(dt);
    return largestStreamFunction(flow);
  });
}

export const studies: Study[] = [
  ...[20, 40, 80].map(bestStep),
  {
    long: true,
    run() {
      const [douglas, peaceman] = [
        largest(40, [5, 3, 2], 1500),
        largest(40, [0.4, 0.2, 0.1], 1500, 'peacemanRachford'),
      ];
      return [
        within('41²: largest of the steps 2, 3 and 5 that settles', source, 3, douglas, 0),
        atLeast(
          'that step over the largest for Peaceman-Rachford',
          `${source}: about 25`,
          10,
          douglas / peaceman,
        ),
      ];
    },
  },
  {
    long: true,
    run() {
      const [fine, coarse] = [history(0.1), history(0.25)];
      return [
        within(
          '81²: largest of the steps 2, 3 and 5 that settles',
          source,
          3,
          largest(80, [5, 3, 2], 400),
          0,
        ),
        atMost(
          '81²: change in the history of |ψ| from the step 0.1 to 0.25',
          `${source}: less than Table I's change from 81² to 161²`,
          0.009,
          Math.max(...fine.map((value, k) => Math.abs(value - coarse[k]))),
        ),
      ];
    },
  },
  {
    long: true,
    run: () => [
      atMost('161²: steps of 2.5 to a steady state', `${source} reach one`, 250, stepsAt(160, 2.5, 250)),
    ],
  },
];
