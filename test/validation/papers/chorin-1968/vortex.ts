// The decaying vortex of Tables I to III. The paper's velocity and pressure are ours divided by R, with ν = 1.

import { adiProjection, axis, grid, inflow, navierStokes, sample } from 'padeflow';
import { maxDifference } from '../../../support/numbers.js';
import { exact, metOrKnown, published, type Study, within, withinRelative } from '../../check.js';

const { PI, cos, sin, exp } = Math;

/** Per step: e(u1), e(u2), e(p) at the inner nodes, and the number of iterations. */
function errors({ predictor, reynolds: r, cells = 39, stepNumber, power, levelPressure = false }, steps) {
  const h = PI / cells;
  const domain = grid(axis({ cells, to: PI }), axis({ cells, to: PI }));
  const velocity = (x, y, _z, t) => [-r * cos(x) * sin(y) * exp(-2 * t), r * sin(x) * cos(y) * exp(-2 * t)];
  const pressure = (t) => (x, y) => ((-r * r) / 4) * (cos(2 * x) + cos(2 * y)) * exp(-4 * t);
  const flow = navierStokes(
    { domain, viscosity: 1, initial: velocity, boundary: { x: inflow(velocity), y: inflow(velocity) } },
    adiProjection({
      predictor,
      wallAccuracy: 2,
      levelPressure,
      tolerance: 1e-12,
      absoluteTolerance: r * h ** power,
      initialPressure: pressure(0),
    }),
  );
  const inner = (values) => values.lo(1, 1).hi(cells - 1, cells - 1);
  return Array.from({ length: steps }, () => {
    flow.step(stepNumber * h * h);
    const exactVelocity = (c) => sample(domain, (x, y) => velocity(x, y, 0, flow.time)[c]);
    const exactPressure = sample(domain, pressure(flow.time));
    if (levelPressure) {
      // Levelling moves the pressure's constant.
      const offsets = exactPressure.data.map((value, n) => flow.pressure.data[n] - value);
      const mean = offsets.reduce((sum, value) => sum + value) / offsets.length;
      exactPressure.data.set(exactPressure.data.map((value) => value + mean));
    }
    return [
      ...flow.velocity.map((component, c) => maxDifference(component, exactVelocity(c)) / r),
      maxDifference(inner(flow.pressure), inner(exactPressure)) / (r * r),
      flow.report.pressureIterations,
    ];
  });
}

const COLUMNS = ['e(u1)', 'e(u2)', 'e(p)', 'iterations'];

/** Rows are the step and `COLUMNS`. `misses` has our values, by step and column, where they are not the paper's. */
function table(name, setUp, rows, misses = {}) {
  const [source, ours] = [published(`Chorin (1968), Table ${name}`), errors(setUp, 20)];
  return rows.flatMap(([step, ...expected]) =>
    COLUMNS.map((what, k) => {
      // A unit of the last printed digit is up to 10% of an error, and one iteration is 1 in 7.
      const part = what === 'iterations' ? 0.15 : 0.1;
      const label = `Table ${name}, step ${step}: ${what}`;
      const check = withinRelative(label, source, expected[k], ours[step - 1][k], part);
      const missed = misses[step]?.[what];
      return metOrKnown(check, missed);
    }),
  );
}

const schemeA = { predictor: 'peacemanRachford', reynolds: 1, stepNumber: 2 };

export const studies: Study[] = [
  {
    run: () =>
      table(
        'I',
        { ...schemeA, power: 2 },
        [
          [1, 2.8e-4, 2.6e-4, 0.0243, 1],
          [2, 2.7e-4, 2.0e-4, 0.0136, 7],
          [3, 1.5e-4, 1.3e-4, 0.0069, 4],
          [4, 1.8e-4, 1.9e-4, 0.0145, 4],
          [5, 1.3e-4, 1.7e-4, 0.0089, 5],
          [6, 1.3e-4, 1.8e-4, 0.0116, 4],
          [7, 1.6e-4, 1.9e-4, 0.0144, 4],
          [9, 1.4e-4, 1.7e-4, 0.0147, 4],
          [10, 1.3e-4, 1.6e-4, 0.0156, 4],
          [20, 1.8e-4, 2.3e-4, 0.0241, 4],
        ],
        {
          3: { 'e(p)': 0.00805 },
          5: { 'e(p)': 0.01133 },
          20: { 'e(u2)': 1.814e-4, 'e(p)': 0.02721, iterations: 3 },
        },
      ),
  },
  {
    run: () =>
      table(
        'II',
        { ...schemeA, power: 3 },
        [
          [1, 8.5e-5, 3.8e-5, 0.0059, 10],
          [2, 1.0e-4, 5.7e-5, 0.0067, 10],
          [3, 1.0e-4, 7.0e-5, 0.0068, 10],
          [4, 1.0e-4, 7.8e-5, 0.0068, 10],
          [5, 1.0e-4, 8.3e-5, 0.0069, 10],
          [6, 9.7e-5, 8.6e-5, 0.007, 10],
          [7, 9.4e-5, 8.7e-5, 0.0071, 10],
          [8, 9.0e-5, 8.7e-5, 0.0073, 10],
          [9, 8.7e-5, 8.7e-5, 0.0077, 10],
          [10, 8.3e-5, 8.5e-5, 0.0082, 10],
          [20, 1.0e-4, 1.0e-4, 0.0216, 9],
        ],
        {
          5: { 'e(p)': 0.00765 },
          6: { 'e(p)': 0.00814 },
          7: { 'e(p)': 0.00864 },
          8: { 'e(p)': 0.0093 },
          9: { 'e(p)': 0.00993 },
          10: { 'e(p)': 0.01051 },
          20: { 'e(u1)': 1.245e-4, 'e(u2)': 1.277e-4, 'e(p)': 0.01797 },
        },
      ),
  },
  {
    run: () =>
      table('III', { predictor: 'backwardEuler', reynolds: 20, stepNumber: 0.5, power: 2 }, [
        [1, 1.1e-3, 1.2e-3, 0.0217, 15],
        [3, 1.9e-3, 2.1e-3, 0.0234, 9],
        [5, 2.5e-3, 2.8e-3, 0.0242, 9],
        [7, 3.3e-3, 3.2e-3, 0.0249, 9],
        [9, 4.0e-3, 3.5e-3, 0.0253, 8],
        [20, 5.8e-3, 3.9e-3, 0.0258, 8],
      ]),
  },
  {
    run() {
      const [coarse, fine] = [40, 80].map((cells) => {
        const setUp = { predictor: 'backwardEuler', reynolds: 1, cells, stepNumber: 2, power: 4 };
        return errors({ ...setUp, levelPressure: true }, cells ** 2 / 80).at(-1);
      });
      const source = exact('the decaying vortex; order 2 with a step of 2 h²');
      return ['u1', 'u2'].map((name, k) =>
        within(`scheme B, 40 to 80 cells: order of ${name}`, source, 2, Math.log2(coarse[k] / fine[k]), 0.1),
      );
    },
  },
];
