// The driven cavity of Tables I and II, and the effect of the step.
import { adjointSplitting, navierStokes } from 'padeflow';
import { cavity, centerlineErrors, GHIA } from '../../cavity.js';
import { atLeast, atMost, type Study, within } from '../../check.js';
import { stepsToSteady } from '../../settle.js';

const source = 'Churbanov et al. (1995)';
const WORST = { x: 'forward', y: 'backward' };

/** A steady state does not depend on how well each step is solved. */
const start = (reynolds, cells, options = {}) =>
  navierStokes(cavity(reynolds, cells), adjointSplitting({ tolerance: 1e-2, ...options }));

/** The sum of u h up from the bottom, which is the exact stream function of the one-sided divergence. */
function largestStreamFunction({ velocity: [u] }) {
  const cells = u.shape[0] - 1;
  let largest = 0;
  for (let i = 0; i <= cells; i++) {
    for (let j = 1, psi = 0; j < cells; j++) {
      psi += u.get(i, j) / cells;
      largest = Math.max(largest, Math.abs(psi));
    }
  }
  return largest;
}

function entry(table, reynolds, cells, [psi, percent], gradient = {}): Study {
  return {
    long: cells > 80 || (cells === 80 && reynolds !== 400),
    run() {
      const flow = start(reynolds, cells, { gradient });
      const name = `Table ${table}, Re = ${reynolds}, ${cells + 1}²`;
      // At Re = 3200 the paper's 1e-5 stops while ψ still grows in its fourth decimal place.
      const tolerance = reynolds === 3200 ? 1e-6 : 1e-5;
      const steps = stepsToSteady(flow, { dt: reynolds === 100 ? 0.25 : 1, tolerance, limit: 2000 });
      if (steps === Infinity) throw new Error(`${name} reached no steady state`);
      const { u, v } = centerlineErrors(flow, GHIA[reynolds]);
      return [
        within(`${name}: largest |ψ|`, source, psi, largestStreamFunction(flow), 0.001),
        within(`${name}: % from Ghia et al.`, source, percent, 100 * Math.max(u, v), 1.5),
      ];
    },
  };
}

/** By Reynolds number, on 21², 41², 81² and 161² nodes: |ψ| and the error in per cent. */
const TABLE_I = {
  100: [
    [0.085, 4.49],
    [0.095, 2.41],
    [0.099, 1.55],
    [0.1014, 1.0],
  ],
  400: [
    [0.081, 12.29],
    [0.095, 6.44],
    [0.104, 3.09],
    [0.109, 2.87],
  ],
  1000: [
    [0.068, 19.7],
    [0.085, 12.06],
    [0.1, 8.28],
    [0.109, 4.09],
  ],
  3200: [
    [0.046, 25.89],
    [0.056, 25.02],
    [0.082, 19.75],
    [0.099, 10.14],
  ],
};
const TABLE_II = [
  [0.058, 22.76],
  [0.082, 12.8],
  [0.098, 6.35],
];

const stepsAt = (cells, dt, limit, splitting = 'douglasRachford') =>
  stepsToSteady(start(1000, cells, { splitting, tolerance: 1e-3 }), { dt, tolerance: 1e-4, limit });

export const studies: Study[] = [
  ...Object.entries(TABLE_I).flatMap(([reynolds, row]) =>
    row.map((values, k) => entry('I', Number(reynolds), 20 * 2 ** k, values)),
  ),
  ...TABLE_II.map((values, k) => entry('II', 400, 20 * 2 ** k, values, WORST)),
  {
    run: () =>
      [
        [20, 57],
        [40, 64],
      ].flatMap(([cells, expected]) => {
        const counts = [1, 0.25, 0.5, 2, 3].map((dt) => stepsAt(cells, dt, 250));
        const name = `Re = 1000, ${cells + 1}²: steps of 1 to a steady state`;
        return [
          within(name, 'an independent prototype', expected, counts[0], 2),
          atMost(
            `${name}, over the fewest at any step`,
            `${source}: the best step is near 1`,
            1.15,
            counts[0] / Math.min(...counts),
          ),
        ];
      }),
  },
  {
    long: true,
    run() {
      const largest = (splitting, steps) =>
        steps.find((dt) => stepsAt(40, dt, 1500, splitting) < Infinity) ?? NaN;
      const [douglas, peaceman] = [
        largest('douglasRachford', [5, 3, 2]),
        largest('peacemanRachford', [0.4, 0.2, 0.1]),
      ];
      return [
        within('Re = 1000, 41²: largest of the steps 2, 3 and 5 that settles', source, 3, douglas, 0),
        atLeast('that step over the largest for Peaceman-Rachford', source, 10, douglas / peaceman),
      ];
    },
  },
  {
    run() {
      const [coarse, medium, fine] = [20, 40, 80].map((steps) => {
        const flow = start(400, 40, { tolerance: 1e-6 });
        for (let step = 0; step < steps; step++) flow.step(2 / steps);
        return largestStreamFunction(flow);
      });
      return [
        within(
          'impulsive start, Re = 400, 41², t = 2: order of |ψ| in the step',
          source,
          1,
          Math.log2((coarse - medium) / (medium - fine)),
          0.15,
        ),
      ];
    },
  },
];
