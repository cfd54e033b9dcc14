// The driven cavity of Tables I and II.

import { adjointSplitting, navierStokes } from 'padeflow';
import { cavity, centerlineErrors, GHIA } from '../../cavity.js';
import { metOrKnown, published, type Study, within, withinRelative } from '../../check.js';
import { stepsToSteady } from '../../settle.js';
import { largestStreamFunction } from './stream-function.js';

const WORST = { x: 'forward', y: 'backward' };

/** A steady state does not depend on how well each step is solved. */
const start = (reynolds, cells, options = {}) =>
  navierStokes(cavity(reynolds, cells), adjointSplitting({ tolerance: 1e-2, ...options }));

/** Our centerline errors, by table, Reynolds number and cells, where they are not the paper's. */
const MISSES = { I: { 400: { 160: 1.37 } }, II: { 400: { 20: 23.31, 40: 12.965 } } };

/** The paper does not say how it interpolates. Linearly, Table I's two coarsest grids come out to 0.3%. */
const bilinear =
  ({ velocity }, cells) =>
  (x, y) => {
    const [i, j] = [Math.floor(x * cells), Math.floor(y * cells)];
    const [a, b] = [x * cells - i, y * cells - j];
    return velocity.map((values) => {
      const along = (k) => (1 - b) * values.get(k, j) + b * values.get(k, j + 1);
      return (1 - a) * along(i) + a * along(i + 1);
    });
  };

function entry(table, reynolds, cells, [psi, percent], gradient = {}): Study {
  return {
    long: cells > 80 || (cells === 80 && reynolds !== 400),
    run() {
      const flow = start(reynolds, cells, { gradient });
      const name = `Table ${table}, Re = ${reynolds}, ${cells + 1}²`;
      // The paper names no step. With a large one, its rule of eq. 69 stops short of the steady state.
      const steps = stepsToSteady(flow, { dt: reynolds === 100 ? 0.25 : 0.5, tolerance: 1e-5, limit: 2000 });
      if (steps === Infinity) throw new Error(`${name} reached no steady state`);
      const source = published(`Churbanov et al. (1995), Table ${table}`);
      // On the coarse grids the interpolation decides the error. On the others we use the probe, and allow 4% for it.
      const [values, part] = cells <= 40 ? [bilinear(flow, cells), 0.01] : [flow, 0.04];
      const { u, v } = centerlineErrors(values, GHIA[reynolds]);
      const error = withinRelative(
        `${name}: % from Ghia et al.`,
        source,
        percent,
        100 * Math.max(u, v),
        part,
      );
      const ours = MISSES[table][reynolds]?.[cells];
      return [
        within(`${name}: largest |ψ|`, source, psi, largestStreamFunction(flow), 0.001),
        metOrKnown(error, ours),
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

export const studies: Study[] = [
  ...Object.entries(TABLE_I).flatMap(([reynolds, row]) =>
    row.map((values, k) => entry('I', Number(reynolds), 20 * 2 ** k, values)),
  ),
  ...TABLE_II.map((values, k) => entry('II', 400, 20 * 2 ** k, values, WORST)),
];
