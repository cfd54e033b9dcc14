// The decaying vortex of Tables I to III. The paper's velocity and pressure are ours divided by R, with ν = 1.
import { adiProjection, axis, grid, inflow, navierStokes, sample } from 'padeflow';
import { maxDifference } from '../../../support/numbers.js';
import { atMost, type Study, within, withinRelative } from '../../check.js';

const { PI, cos, sin, exp } = Math;
const prototype = 'an independent prototype';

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
    const exact = (c) => sample(domain, (x, y) => velocity(x, y, 0, flow.time)[c]);
    const exactPressure = sample(domain, pressure(flow.time));
    if (levelPressure) {
      // Levelling moves the pressure's constant.
      const offsets = exactPressure.data.map((value, n) => flow.pressure.data[n] - value);
      const mean = offsets.reduce((sum, value) => sum + value) / offsets.length;
      exactPressure.data.set(exactPressure.data.map((value) => value + mean));
    }
    return [
      ...flow.velocity.map((component, c) => maxDifference(component, exact(c)) / r),
      maxDifference(inner(flow.pressure), inner(exactPressure)) / (r * r),
      flow.report.pressureIterations,
    ];
  });
}

/** Rows are the step, e(u1), e(u2), e(p) and l. */
function table(name, setUp, rows, source = `Chorin (1968), Table ${name}`) {
  const ours = errors(setUp, 20);
  return rows.flatMap(([step, ...expected]) => {
    const label = (what) => `Table ${name}, step ${step}: ${what}`;
    const row = ours[step - 1];
    return [
      ...['e(u1)', 'e(u2)', 'e(p)'].map((what, k) =>
        withinRelative(label(what), source, expected[k], row[k], k < 2 ? 0.15 : 0.3),
      ),
      within(label('iterations'), source, expected[3], row[3], 2),
    ];
  });
}

const schemeA = { predictor: 'peacemanRachford', reynolds: 1, stepNumber: 2 };

export const studies: Study[] = [
  {
    run: () =>
      table('I', { ...schemeA, power: 2 }, [
        [1, 2.8e-4, 2.6e-4, 0.0243, 1],
        [2, 2.7e-4, 2.0e-4, 0.0136, 7],
        [3, 1.5e-4, 1.3e-4, 0.0069, 4],
        [4, 1.8e-4, 1.9e-4, 0.0145, 4],
        [5, 1.3e-4, 1.7e-4, 0.0089, 5],
        [6, 1.3e-4, 1.8e-4, 0.0116, 4],
        [7, 1.6e-4, 1.9e-4, 0.0144, 4],
        [9, 1.4e-4, 1.7e-4, 0.0147, 4],
        [10, 1.3e-4, 1.6e-4, 0.0156, 4],
      ]),
  },
  {
    run: () =>
      table('II', { ...schemeA, power: 3 }, [
        [1, 8.5e-5, 3.8e-5, 0.0059, 10],
        [2, 1.0e-4, 5.7e-5, 0.0067, 10],
        [5, 1.0e-4, 8.3e-5, 0.0069, 10],
        [10, 8.3e-5, 8.5e-5, 0.0082, 10],
      ]),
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
    // By step 20 the errors of Tables I and II depend on the corner pressure, for which the paper gives no rule.
    run() {
      const last = (power, levelPressure) => errors({ ...schemeA, power, levelPressure }, 20).at(-1);
      const [loose, tight, levelled] = [last(2, false), last(3, false), last(3, true)];
      return ['e(u1)', 'e(u2)', 'e(p)'].flatMap((what, k) => [
        withinRelative(`Table I, step 20: ${what}`, prototype, [1.71e-4, 1.81e-4, 0.0272][k], loose[k], 0.02),
        withinRelative(`Table II, step 20: ${what}`, prototype, [1.24e-4, 1.28e-4, 0.018][k], tight[k], 0.02),
        atMost(
          `Table II, step 20, levelled: ${what}`,
          'Chorin (1968), Table II',
          [1.0e-4, 1.0e-4, 0.0216][k],
          levelled[k],
        ),
      ]);
    },
  },
  {
    run: () =>
      [
        [20, 2.3e-3],
        [40, 4.6e-4],
        [80, 1.1e-4],
      ].map(([cells, expected]) => {
        const setUp = { predictor: 'backwardEuler', reynolds: 1, cells, stepNumber: 2, power: 4 };
        const [error] = errors({ ...setUp, levelPressure: true }, cells ** 2 / 80).at(-1);
        return withinRelative(`scheme B on ${cells} cells: e(u1)`, prototype, expected, error, 0.1);
      }),
  },
];
