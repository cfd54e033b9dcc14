// Flows with exact solutions. A velocity of size `SMALL` makes the equations those of Stokes, which the paper solves.
import {
  axis,
  grid,
  inflow,
  navierStokes,
  pressureGradientBdf,
  pressureGradientNewton,
  sample,
  steadyFlow,
} from 'padeflow';
import { statePartsOf } from '../../../../src/flow/run/state.js';
import { atLeast, atMost, withinRelative } from '../../check.js';

const { PI, sin, cos, exp, abs, log2 } = Math;
const SMALL = 1e-7;
const NAMES = ['u', 'v', 'p', 'p_x', 'p_y'];
const INDEPENDENT = "an independent program of the paper's scheme";
const UNDAMPED = { divergenceDamping: 0 };
const PAPER = { ...UNDAMPED, compatibility: 'center' } as const;
const unitSquare = (cells) => grid(axis({ cells }), axis({ cells }));

/** Largest errors of the five unknowns. The pressure is exact at the middle node. */
function errorsOf(flow, exact, size = 1) {
  const fields = [
    ...flow.velocity,
    flow.pressure,
    ...Reflect.get(statePartsOf(flow).fields, 'pressureGradient'),
  ];
  return fields.map(({ data }, k) => {
    const errors = sample(flow.domain, (x, y) => exact(x, y, flow.time)[k]).data.map(
      (value, n) => data[n] / size - value,
    );
    const offset = k === 2 ? errors[errors.length >> 1] : 0;
    return errors.reduce((largest, error) => Math.max(largest, abs(error - offset)), 0);
  });
}

const scaled = (fn, size) => (x, y, _z, t) => {
  const values = fn(x, y, t);
  return [size * values[0], size * values[1]];
};

function problemOf(domain, viscosity, exact, size, force?) {
  const side = inflow(scaled(exact, size));
  return { domain, viscosity, boundary: { x: side, y: side }, force: force && scaled(force, size) };
}

const bounded = (name, table, published, factor, errors) =>
  NAMES.map((unknown, k) =>
    atMost(
      `${name}: error of ${unknown}`,
      `Fadel et al., Tables ${table}, times ${factor}`,
      factor * published[k],
      errors[k],
    ),
  );

const matching = (name, source, expected, errors) =>
  NAMES.map((unknown, k) =>
    withinRelative(`${name}: error of ${unknown}`, source, expected[k], errors[k], 0.02),
  );

const orders = (name, least, coarse, fine) =>
  least.map((order, k) =>
    atLeast(`${name}: order of ${NAMES[k]}`, 'exact solution', order, log2(coarse[k] / fine[k])),
  );

async function stokes(cells, options = PAPER) {
  const exact = (x, y) => [
    PI * (x * (1 - x)) ** 2 * sin(2 * PI * y),
    -2 * x * (x - 1) * (2 * x - 1) * sin(PI * y) ** 2,
    sin(x) * cos(y),
    cos(x) * cos(y),
    -sin(x) * sin(y),
  ];
  const force = (x, y) => {
    const [u, , , px, py] = exact(x, y);
    return [
      px + 4 * PI * PI * u - PI * (2 - 12 * x + 12 * x * x) * sin(2 * PI * y),
      py + (24 * x - 12) * sin(PI * y) ** 2 + 4 * PI * PI * x * (x - 1) * (2 * x - 1) * cos(2 * PI * y),
    ];
  };
  const problem = problemOf(unitSquare(cells), 1, exact, SMALL, force);
  const flow = await steadyFlow(problem, pressureGradientNewton(options), {
    tolerance: 1e-10,
  });
  return errorsOf(flow, exact, SMALL);
}

/** The paper's domain ends at a `top` of 1.5. */
async function kovasznay(cells, top, options) {
  const a = 20 - Math.hypot(20, 2 * PI);
  const exact = (x, y) => [
    1 - exp(a * x) * cos(2 * PI * y),
    (a / (2 * PI)) * exp(a * x) * sin(2 * PI * y),
    (1 - exp(2 * a * x)) / 2,
    -a * exp(2 * a * x),
    0,
  ];
  const domain = grid(axis({ cells: 1.5 * cells, from: -0.5, to: 1 }), axis({ cells, from: -0.5, to: top }));
  return errorsOf(
    await steadyFlow(problemOf(domain, 1 / 40, exact, 1), pressureGradientNewton(options)),
    exact,
  );
}

async function unsteadyStokes(cells) {
  const exact = (x, y, t) => [
    sin(x) * sin(y + t),
    cos(x) * cos(y + t),
    cos(x) * sin(y + t),
    -sin(x) * sin(y + t),
    cos(x) * cos(y + t),
  ];
  const force = (x, y, t) => [sin(x) * (cos(y + t) + sin(y + t)), cos(x) * (3 * cos(y + t) - sin(y + t))];
  const problem = { ...problemOf(unitSquare(cells), 1, exact, SMALL, force), initial: scaled(exact, SMALL) };
  const flow = navierStokes(problem, pressureGradientBdf(PAPER));
  await flow.run({ until: 10, dt: 1 / cells });
  return errorsOf(flow, exact, SMALL);
}

export const studies = [
  {
    async run() {
      const [coarse, fine] = [await stokes(20), await stokes(40)];
      return [
        ...matching(
          'Stokes, 20²',
          'Fadel et al., Tables II-III',
          [1.24e-4, 1.24e-4, 6.27e-3, 3.76e-2, 3.07e-2],
          coarse,
        ),
        // The printed equations do not give the finer rows of these tables.
        ...matching('Stokes, 40²', INDEPENDENT, [8.52e-6, 8.45e-6, 4.66e-4, 4.24e-3, 3.69e-3], fine),
        ...orders('Stokes', [3.7, 3.7, 3.7, 2.9, 2.9], coarse, fine),
      ];
    },
  },
  {
    async run() {
      const [coarse, fine] = [await kovasznay(20, 0.5, UNDAMPED), await kovasznay(40, 0.5, UNDAMPED)];
      const name = 'Kovasznay, half height';
      return [
        ...bounded(`${name}, 30 × 20`, 'VI-VII', [2.6e-3, 2.51e-3, 8.08e-3, 1.26e-2, 1.31e-2], 1.5, coarse),
        ...bounded(`${name}, 60 × 40`, 'VI-VII', [1.65e-4, 1.58e-4, 5.16e-4, 1.12e-3, 1.15e-3], 1.5, fine),
        ...orders(name, [3.7, 3.7, 3.7], coarse, fine),
      ];
    },
  },
  {
    async run() {
      const [coarse, fine] = [await unsteadyStokes(10), await unsteadyStokes(20)];
      const name = 'Unsteady Stokes';
      return [
        ...bounded(`${name}, 10²`, 'XII-XIII', [9.33e-7, 5.08e-6, 1.26e-4, 3.58e-4, 3.01e-4], 3, coarse),
        ...bounded(`${name}, 20²`, 'XII-XIII', [6.01e-8, 3.15e-7, 8.08e-6, 3.21e-5, 3.19e-5], 3, fine),
        // By these figures, the scheme's pressure has an order of only 3.59 on such coarse grids.
        ...matching(`${name}, 10²`, INDEPENDENT, [6.83e-7, 2.91e-6, 6.51e-5, 2.6e-4, 2.13e-4], coarse),
        ...matching(`${name}, 20²`, INDEPENDENT, [5.09e-8, 1.88e-7, 5.4e-6, 2.93e-5, 2.65e-5], fine),
        ...orders(name, [3.6, 3.6], coarse, fine),
      ];
    },
  },
  {
    long: true,
    async run() {
      const [coarse, fine] = [await unsteadyStokes(20), await unsteadyStokes(40)];
      return [
        ...bounded(
          'Unsteady Stokes, 40²',
          'XII-XIII',
          [3.83e-9, 1.94e-8, 5.12e-7, 2.93e-6, 3.44e-6],
          3,
          fine,
        ),
        ...orders('Unsteady Stokes, 20² to 40²', [3.6, 3.6, 3.6], coarse, fine),
      ];
    },
  },
  {
    long: true,
    run: async () =>
      matching('Stokes, 80²', INDEPENDENT, [5.5e-7, 5.44e-7, 3.3e-5, 4.78e-4, 4.6e-4], await stokes(80)),
  },
  {
    long: true,
    run: async () =>
      bounded(
        'Kovasznay, half height, 120 × 80',
        'VI-VII',
        [1.04e-5, 9.87e-6, 3.24e-5, 9.98e-5, 1.01e-4],
        1.5,
        await kovasznay(80, 0.5, UNDAMPED),
      ),
  },
  {
    long: true,
    run: async () =>
      matching(
        'Kovasznay, 60 × 40',
        INDEPENDENT,
        [3.5e-3, 4.28e-3, 5.9e-3, 3.14e-2, 2.41e-2],
        await kovasznay(40, 1.5, UNDAMPED),
      ),
  },
  {
    async run() {
      const damped = {};
      return [
        ...orders('Stokes, damped', [3.7, 3.7, 3.7], await stokes(20, damped), await stokes(40, damped)),
        ...orders(
          'Kovasznay, damped',
          [3.7, 3.7, 3.7],
          await kovasznay(20, 1.5, damped),
          await kovasznay(40, 1.5, damped),
        ),
      ];
    },
  },
];
