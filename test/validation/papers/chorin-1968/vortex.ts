// The decaying vortex of Tables I to III. The paper's velocity and pressure are ours divided by R, with ν = 1.
import { adiProjection, axis, grid, inflow, navierStokes, sample } from 'padeflow';
import { maxDifference, maxNorm } from '../../../support/numbers.js';
import { atMost, type Study, within, withinRelative } from '../../check.js';

const { PI, cos, sin, exp } = Math;

/** Per step: e(u1), e(u2), e(p) and the number of iterations. */
function errors({ predictor, reynolds: r, cells = 39, stepNumber, power }, steps) {
  const h = PI / cells;
  const domain = grid(axis({ cells, to: PI }), axis({ cells, to: PI }));
  const velocity = (x, y, _z, t) => [-r * cos(x) * sin(y) * exp(-2 * t), r * sin(x) * cos(y) * exp(-2 * t)];
  const pressure = (t) => (x, y) => ((-r * r) / 4) * (cos(2 * x) + cos(2 * y)) * exp(-4 * t);
  const flow = navierStokes(
    { domain, viscosity: 1, initial: velocity, boundary: { x: inflow(velocity), y: inflow(velocity) } },
    adiProjection({
      predictor,
      wallAccuracy: 2,
      tolerance: 1e-12,
      absoluteTolerance: r * h ** power,
      initialPressure: pressure(0),
    }),
  );
  return Array.from({ length: steps }, () => {
    flow.step(stepNumber * h * h);
    const exact = (c) => sample(domain, (x, y) => velocity(x, y, 0, flow.time)[c]);
    const offsets = sample(domain, pressure(flow.time)).data.map((value, n) => value - flow.pressure.data[n]);
    const mean = offsets.reduce((sum, value) => sum + value) / offsets.length;
    return [
      ...flow.velocity.map((component, c) => maxDifference(component, exact(c)) / r),
      maxNorm(offsets.map((value) => value - mean)) / (r * r),
      flow.report.pressureIterations,
    ];
  });
}

/** Rows are the step, e(u1), e(u2), e(p) and l. */
function table(name, setUp, rows, boundsOnly = (_step, _column) => false) {
  const ours = errors(setUp, 20);
  const source = `Chorin (1968), Table ${name}`;
  return rows.flatMap(([step, ...published]) => {
    const label = (what) => `Table ${name}, step ${step}: ${what}`;
    const row = ours[step - 1];
    return [
      ...['e(u1)', 'e(u2)', 'e(p)'].map((what, k) =>
        boundsOnly(step, k)
          ? atMost(label(what), source, published[k], row[k])
          : withinRelative(label(what), source, published[k], row[k], k < 2 ? 0.15 : 0.3),
      ),
      within(label('iterations'), source, published[3], row[3], 2),
    ];
  });
}

const schemeA = { predictor: 'peacemanRachford', reynolds: 1, stepNumber: 2 };

export const studies: Study[] = [
  {
    // The iteration error dominates this table, and depends on an order of sweeping that only a figure gives.
    run() {
      const ours = errors({ ...schemeA, power: 2 }, 20);
      const source = 'Chorin (1968), Table I';
      return [
        withinRelative('Table I, step 1: e(p)', source, 0.0243, ours[0][2], 0.05),
        within('Table I, step 1: iterations', source, 1, ours[0][3], 0),
        atMost(
          'Table I: largest e(u) in 20 steps',
          'the exact solution',
          5e-4,
          Math.max(...ours.flatMap((row) => row.slice(0, 2))),
        ),
      ];
    },
  },
  {
    // The published errors grow late in the run, as e(p) does here if the sub-grids' constants are left to drift.
    run: () =>
      table(
        'II',
        { ...schemeA, power: 3 },
        [
          [1, 8.5e-5, 3.8e-5, 0.0059, 10],
          [2, 1.0e-4, 5.7e-5, 0.0067, 10],
          [5, 1.0e-4, 8.3e-5, 0.0069, 10],
          [10, 8.3e-5, 8.5e-5, 0.0082, 10],
          [20, 1.0e-4, 1.0e-4, 0.0216, 9],
        ],
        (step, column) => step === 20 || (step === 10 && column === 2),
      ),
  },
  {
    run: () =>
      table('III', { predictor: 'backwardEuler', reynolds: 20, stepNumber: 0.5, power: 2 }, [
        [1, 1.1e-3, 1.2e-3, 0.0217, 15],
        [3, 1.9e-3, 2.1e-3, 0.0234, 9],
        [5, 2.5e-3, 2.8e-3, 0.0242, 9],
        [9, 4.0e-3, 3.5e-3, 0.0253, 8],
        [20, 5.8e-3, 3.9e-3, 0.0258, 8],
      ]),
  },
  {
    run: () =>
      [
        [20, 2.3e-3],
        [40, 4.6e-4],
        [80, 1.1e-4],
      ].map(([cells, expected]) => {
        const setUp = { predictor: 'backwardEuler', reynolds: 1, cells, stepNumber: 2, power: 4 };
        const [error] = errors(setUp, cells ** 2 / 80).at(-1);
        return withinRelative(
          `scheme B on ${cells} cells: e(u1)`,
          'an independent prototype',
          expected,
          error,
          0.1,
        );
      }),
  },
];
