// Flows with exact solutions. A velocity of size `SMALL` makes the equations those of Stokes, which the paper solves.
import {
  axis,
  grid,
  inflow,
  maxDivergence,
  navierStokes,
  pressureGradientBdf,
  pressureGradientNewton,
  sample,
  steadyFlow,
} from 'padeflow';
import { statePartsOf } from '../../../../src/flow/run/state.js';
import { atLeast, exact, knownDifference, published, within, withinRelative } from '../../check.js';

const { PI, sin, cos, exp, abs, log2 } = Math;
const SMALL = 1e-7;
const NAMES = ['u', 'v', 'p', 'p_x', 'p_y'];
const UNDAMPED = { divergenceDamping: 0 };
const PAPER = { ...UNDAMPED, compatibility: 'center' } as const;
const unitSquare = (cells) => grid(axis({ cells }), axis({ cells }));

/** Largest errors of the five unknowns. The pressure is exact at the middle node. */
function errorsOf(flow, solution, size = 1) {
  const fields = [
    ...flow.velocity,
    flow.pressure,
    ...Reflect.get(statePartsOf(flow).fields, 'pressureGradient'),
  ];
  return fields.map(({ data }, k) => {
    const errors = sample(flow.domain, (x, y) => solution(x, y, flow.time)[k]).data.map(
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

function problemOf(domain, viscosity, solution, size, force?) {
  const side = inflow(scaled(solution, size));
  return { domain, viscosity, boundary: { x: side, y: side }, force: force && scaled(force, size) };
}

/** By case: the tables, the paper's errors of `NAMES`, and ours where they differ. */
const ROWS = {
  'Stokes, 20²': ['II-III', [1.24e-4, 1.24e-4, 6.27e-3, 3.76e-2, 3.07e-2], []],
  'Stokes, 40²': [
    'II-III',
    [7.58e-6, 7.84e-6, 3.88e-4, 3.26e-3, 2.71e-3],
    [8.52e-6, 8.45e-6, 4.66e-4, 4.24e-3, 3.69e-3],
  ],
  // The last is printed as 3.37e-4, which the orders beside it contradict.
  'Stokes, 80²': [
    'II-III',
    [4.95e-7, 4.88e-7, 2.41e-5, 2.83e-4, 2.37e-4],
    [5.5e-7, 5.44e-7, 3.3e-5, 4.78e-4, 4.6e-4],
  ],
  'Kovasznay, 60 × 40': [
    'VI-VII',
    [1.65e-4, 1.58e-4, 5.16e-4, 1.12e-3, 1.15e-3],
    [3.49e-3, 4.28e-3, 5.9e-3, 3.14e-2, 2.41e-2],
  ],
  'Unsteady Stokes, 10²': [
    'XII-XIII',
    [9.33e-7, 5.08e-6, 1.26e-4, 3.58e-4, 3.01e-4],
    [6.83e-7, 2.91e-6, 6.51e-5, 2.6e-4, 2.13e-4],
  ],
  'Unsteady Stokes, 20²': [
    'XII-XIII',
    [6.01e-8, 3.15e-7, 8.08e-6, 3.21e-5, 3.19e-5],
    [5.09e-8, 1.88e-7, 5.39e-6, 2.93e-5, 2.64e-5],
  ],
  'Unsteady Stokes, 40²': [
    'XII-XIII',
    [3.83e-9, 1.94e-8, 5.12e-7, 2.93e-6, 3.44e-6],
    [3.41e-9, 1.195e-8, 4.02e-7, 3.37e-6, 3.16e-6],
  ],
};

const unexplained = (check, ours) => knownDifference(check, { ours, reason: 'unexplained' });

/** Three digits are printed, and the node that fixes the pressure is not. */
function compared(name, errors) {
  const [tables, paper, ours] = ROWS[name];
  const source = published(`Fadel et al., Tables ${tables}`);
  return NAMES.map((unknown, k) => {
    const check = withinRelative(`${name}: error of ${unknown}`, source, paper[k], errors[k], 0.02);
    return ours[k] ? unexplained(check, ours[k]) : check;
  });
}

const orders = (name, least, coarse, fine) =>
  least.map((order, k) =>
    atLeast(
      `${name}: order of ${NAMES[k]}`,
      exact('exact solution; order 4'),
      order,
      log2(coarse[k] / fine[k]),
    ),
  );

async function stokes(cells, options = PAPER) {
  const solution = (x, y) => [
    PI * (x * (1 - x)) ** 2 * sin(2 * PI * y),
    -2 * x * (x - 1) * (2 * x - 1) * sin(PI * y) ** 2,
    sin(x) * cos(y),
    cos(x) * cos(y),
    -sin(x) * sin(y),
  ];
  const force = (x, y) => {
    const [u, , , px, py] = solution(x, y);
    return [
      px + 4 * PI * PI * u - PI * (2 - 12 * x + 12 * x * x) * sin(2 * PI * y),
      py + (24 * x - 12) * sin(PI * y) ** 2 + 4 * PI * PI * x * (x - 1) * (2 * x - 1) * cos(2 * PI * y),
    ];
  };
  const problem = problemOf(unitSquare(cells), 1, solution, SMALL, force);
  const flow = await steadyFlow(problem, pressureGradientNewton(options), {
    tolerance: 1e-10,
  });
  return { errors: errorsOf(flow, solution, SMALL), divergence: maxDivergence(flow) / SMALL };
}

/** The paper's domain ends at a `top` of 1.5. */
async function kovasznay(cells, top, options) {
  const a = 20 - Math.hypot(20, 2 * PI);
  const solution = (x, y) => [
    1 - exp(a * x) * cos(2 * PI * y),
    (a / (2 * PI)) * exp(a * x) * sin(2 * PI * y),
    (1 - exp(2 * a * x)) / 2,
    -a * exp(2 * a * x),
    0,
  ];
  const domain = grid(axis({ cells: 1.5 * cells, from: -0.5, to: 1 }), axis({ cells, from: -0.5, to: top }));
  return errorsOf(
    await steadyFlow(problemOf(domain, 1 / 40, solution, 1), pressureGradientNewton(options)),
    solution,
  );
}

async function unsteadyStokes(cells) {
  const solution = (x, y, t) => [
    sin(x) * sin(y + t),
    cos(x) * cos(y + t),
    cos(x) * sin(y + t),
    -sin(x) * sin(y + t),
    cos(x) * cos(y + t),
  ];
  const force = (x, y, t) => [sin(x) * (cos(y + t) + sin(y + t)), cos(x) * (3 * cos(y + t) - sin(y + t))];
  const problem = {
    ...problemOf(unitSquare(cells), 1, solution, SMALL, force),
    initial: scaled(solution, SMALL),
  };
  const flow = navierStokes(problem, pressureGradientBdf(PAPER));
  await flow.run({ until: 10, dt: 1 / cells });
  return errorsOf(flow, solution, SMALL);
}

export const studies = [
  {
    async run() {
      const [{ errors: coarse, divergence }, { errors: fine }] = [await stokes(20), await stokes(40)];
      const [first, third] = ['I', 'III'].map((table) => published(`Fadel et al., Table ${table}`));
      return [
        ...compared('Stokes, 20²', coarse),
        ...compared('Stokes, 40²', fine),
        ...orders('Stokes', [3.7, 3.7, 3.7], coarse, fine),
        unexplained(within('Stokes: order of p_x', third, 3.53, log2(coarse[3] / fine[3]), 0.1), 3.146),
        unexplained(within('Stokes: order of p_y', third, 3.5, log2(coarse[4] / fine[4]), 0.1), 3.05),
        unexplained(
          withinRelative('Stokes, 20²: largest divergence', first, 8.14e-10, divergence, 0.02),
          1.129e-3,
        ),
      ];
    },
  },
  {
    // Not the paper's domain: on this one the undamped scheme converges on both grids.
    run: async () =>
      orders(
        'Kovasznay, half height',
        [3.7, 3.7, 3.7],
        await kovasznay(20, 0.5, UNDAMPED),
        await kovasznay(40, 0.5, UNDAMPED),
      ),
  },
  {
    async run() {
      const [coarse, fine] = [await unsteadyStokes(10), await unsteadyStokes(20)];
      return [
        ...compared('Unsteady Stokes, 10²', coarse),
        ...compared('Unsteady Stokes, 20²', fine),
        ...orders('Unsteady Stokes', [3.6, 3.6], coarse, fine),
        unexplained(
          within(
            'Unsteady Stokes: order of p',
            published('Fadel et al., Table XIII'),
            3.96,
            log2(coarse[2] / fine[2]),
            0.1,
          ),
          3.594,
        ),
      ];
    },
  },
  {
    long: true,
    async run() {
      const [coarse, fine] = [await unsteadyStokes(20), await unsteadyStokes(40)];
      return [
        ...compared('Unsteady Stokes, 40²', fine),
        ...orders('Unsteady Stokes, 20² to 40²', [3.6, 3.6, 3.6], coarse, fine),
      ];
    },
  },
  { long: true, run: async () => compared('Stokes, 80²', (await stokes(80)).errors) },
  {
    long: true,
    async run() {
      const solved = await kovasznay(20, 1.5, UNDAMPED).then(
        () => 1,
        (error) => {
          if (error.code !== 'NOT_CONVERGED') throw error;
          return 0;
        },
      );
      const source = published('Fadel et al., Table VI');
      return [unexplained(within('Kovasznay, 30 × 20: converges (1 if so)', source, 1, solved, 0), 0)];
    },
  },
  { long: true, run: async () => compared('Kovasznay, 60 × 40', await kovasznay(40, 1.5, UNDAMPED)) },
  {
    async run() {
      const damped = {};
      const [coarse, fine] = [await stokes(20, damped), await stokes(40, damped)];
      return [
        ...orders('Stokes, damped', [3.7, 3.7, 3.7], coarse.errors, fine.errors),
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
