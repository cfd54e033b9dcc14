// The three examples of section 5, on [2]², with the paper's own equations.

import { axis, fixedPressure, grid, inflow, sample, steadyFlow, upwindMultigrid } from 'padeflow';
import { atMost, exact, metOrKnown, published, within, withinRelative } from '../../check.js';

const { sin, cos, exp, abs, log2 } = Math;
const SOURCE = 'Sidilkover and Ascher';
const square = (cells) => grid(axis({ cells, to: 2 }), axis({ cells, to: 2 }));

/** Σ |error| / N² for u, v and p. The mean error of the pressure is removed. */
function errorsOf(flow, solution) {
  return [...flow.velocity, flow.pressure].map(({ data }, k) => {
    const errors = sample(flow.domain, (x, y) => solution(x, y)[k]).data.map((value, n) => data[n] - value);
    const mean = k === 2 ? errors.reduce((sum, error) => sum + error) / errors.length : 0;
    return errors.reduce((sum, error) => sum + abs(error - mean), 0) / flow.domain.axes[0].cells ** 2;
  });
}

function viscous(cells, solution, force?) {
  const side = inflow((x, y) => solution(x, y).slice(0, 2));
  const problem = { domain: square(cells), viscosity: 1, boundary: { x: side, y: side }, force };
  return steadyFlow(problem, upwindMultigrid({ dampDivergence: false }), { tolerance: 1e-11 });
}

/** The tables start at 4² cells, where the method takes these boundary data for a jump and refuses them. */
const GRIDS = [8, 16, 32];

/** The tolerance is for what the paper leaves open: the weights of its norm, the corners and the exit. */
function compared(name, table, expected, error, ours) {
  const check = withinRelative(name, published(`${SOURCE}, Table ${table}`), expected, error, 0.1);
  return metOrKnown(check, ours);
}

/** On `GRIDS`: the paper's errors, and ours where they differ. */
const TABLE_5_1 = {
  u: [
    [2.11e-4, 2.9e-5, 6.5e-6],
    [2.798e-4, 9.315e-5, 3.033e-5],
  ],
  v: [
    [1.1e-4, 2.81e-5, 7.09e-6],
    [7.788e-4, 1.761e-4, 4.242e-5],
  ],
  p: [
    [0.235, 4.5e-2, 9.44e-3],
    [4.844e-3, 1.07e-3, 2.526e-4],
  ],
};
const TABLE_5_2 = {
  upwind: [[0.232, 0.0998, 0.0453], []],
  NC: [[0.25, 0.105, 0.0465], []],
  ZC: [
    [0.252, 0.106, 0.0483],
    [0.1723, 0.0672, 0.02905],
  ],
  TC: [
    [0.091, 0.0233, 0.00583],
    [0.05637, 0.01369, 0.003305],
  ],
};

async function example1() {
  const solution = (x, y) => [x + 2, 2 - y, -x * (x / 2 + 2) - y * (y / 2 - 2)];
  const flow = await viscous(32, solution);
  const { residuals } = flow;
  const factor = (residuals[1] / residuals[residuals.length - 1]) ** (1 / (residuals.length - 2));
  return [
    atMost(
      'Example 1, 32²: error',
      exact('a solution of the discrete equations too'),
      1e-10,
      Math.max(...errorsOf(flow, solution)),
    ),
    within('Example 1, 32²: reduction per V(2,1) cycle', published(`${SOURCE}: 8 to 10`), 9, factor, 1),
  ];
}

async function example2() {
  const solution = (x, y) => [sin(x) * sin(y), cos(x) * cos(y), -(cos(y) ** 2 + sin(x) ** 2) / 2];
  // The paper has no force, and its fields do not solve the equations without this one.
  const force = (x, y) => [2 * sin(x) * sin(y), 2 * cos(x) * cos(y)];
  const errors = {};
  for (const cells of [...GRIDS, 64])
    errors[cells] = errorsOf(await viscous(cells, solution, force), solution);
  return Object.entries(TABLE_5_1).flatMap(([name, [paper, ours]], k) => [
    ...GRIDS.map((cells, n) =>
      compared(`Example 2, ${cells}²: error of ${name}`, '5.1', paper[n], errors[cells][k], ours[n]),
    ),
    within(
      `Example 2, 32² to 64²: order of ${name}`,
      exact('exact solution; order 2'),
      2,
      log2(errors[32][k] / errors[64][k]),
      0.25,
    ),
  ]);
}

async function example3(flux) {
  const solution = (x, y) => [exp(y), exp(x), -exp(x + y)];
  const sides = [
    inflow((x, y) => solution(x, y).slice(0, 2)),
    fixedPressure((x, y) => solution(x, y)[2]),
  ] as const;
  const errors = [];
  for (const cells of GRIDS) {
    const problem = { domain: square(cells), viscosity: 0, boundary: { x: sides, y: sides } };
    errors.push(
      errorsOf(
        await steadyFlow(problem, upwindMultigrid({ flux, ordering: 'downstream', dampDivergence: false })),
        solution,
      )[0],
    );
  }
  const [paper, ours] = TABLE_5_2[flux];
  const order = flux === 'TC' ? 2 : 1;
  return [
    ...GRIDS.map((cells, n) =>
      compared(`Example 3, ${flux}, ${cells}²: error of u`, '5.2', paper[n], errors[n], ours[n]),
    ),
    within(
      `Example 3, ${flux}, 16² to 32²: order of u`,
      exact(`exact solution; order ${order}`),
      order,
      log2(errors[1] / errors[2]),
      0.25,
    ),
  ];
}

export const studies = [
  { run: example1 },
  { run: example2 },
  ...Object.keys(TABLE_5_2).map((flux) => ({ run: () => example3(flux) })),
];
