// The effect of the step in the cavity at Re = 1000: Figures 8 and 10, as the text describes them.
import { adjointSplitting, navierStokes } from 'padeflow';
import { cavity } from '../../cavity.js';
import { knownDifference, published, type Study, within, withinRelative } from '../../check.js';
import { stepsToSteady } from '../../settle.js';

const source = published('Churbanov et al. (1995), section 7');
const STEPS = [0.25, 0.5, 1, 2, 3];

const start = (cells, splitting = 'douglasRachford') =>
  navierStokes(cavity(1000, cells), adjointSplitting({ splitting, tolerance: 1e-3 }));
const stepsAt = (cells, dt, { tolerance = 1e-4, limit = 250, splitting = undefined } = {}) =>
  stepsToSteady(start(cells, splitting), { dt, tolerance, limit });
/** The first of `steps` that reaches a steady state. */
const largest = (cells, steps, options) => steps.find((dt) => stepsAt(cells, dt, options) < Infinity) ?? NaN;

function bestStep(cells): Study {
  return {
    long: cells > 40,
    run() {
      const counts = STEPS.map((dt) => stepsAt(cells, dt));
      const best = STEPS[counts.indexOf(Math.min(...counts))];
      // The paper says "in the vicinity of" 1, which we take as the next step tried on either side.
      return [
        within(
          `${cells + 1}²: log₂ of the best step, of ${counts.join(', ')}`,
          source,
          0,
          Math.log2(best),
          1,
        ),
      ];
    },
  };
}

export const studies: Study[] = [
  ...[20, 40, 80].map(bestStep),
  {
    long: true,
    run() {
      const douglas = largest(40, [5, 4, 3], { limit: 1500 });
      const peaceman = largest(40, [0.16, 0.14, 0.12], { limit: 1500, splitting: 'peacemanRachford' });
      // The paper names no grid. The tolerance is the spacing of the steps tried.
      const name = '41²: largest step that settles, over that of Peaceman-Rachford';
      return [withinRelative(name, source, 25, douglas / peaceman, 0.25)];
    },
  },
  {
    long: true,
    run: () => [
      within(
        '81²: largest of the steps 3 and 3.5 that settles',
        source,
        3,
        largest(80, [3.5, 3], { tolerance: 1e-5, limit: 300 }),
        0,
      ),
    ],
  },
  {
    long: true,
    run: () => [
      knownDifference(
        within(
          '161²: largest of the steps 2.5 and 3 that settles',
          source,
          2.5,
          largest(160, [3, 2.5], { limit: 150 }),
          0,
        ),
        { ours: 3, reason: 'unexplained' },
      ),
    ],
  },
];
