// The three examples of section 5, on [0, 2]², with the paper's own equations.
import { axis, fixedPressure, grid, inflow, sample, steadyFlow, upwindMultigrid } from 'padeflow';
import { atLeast, atMost, withinRelative } from '../../check.js';

const { sin, cos, exp, abs, log2 } = Math;
const SOURCE = 'Sidilkover and Ascher';
const square = (cells) => grid(axis({ cells, to: 2 }), axis({ cells, to: 2 }));

/** Σ |error| / N² for u, v and p. The mean error of the pressure is removed. */
function errorsOf(flow, exact) {
  return [...flow.velocity, flow.pressure].map(({ data }, k) => {
    const errors = sample(flow.domain, (x, y) => exact(x, y)[k]).data.map((value, n) => data[n] - value);
    const mean = k === 2 ? errors.reduce((sum, error) => sum + error) / errors.length : 0;
    return errors.reduce((sum, error) => sum + abs(error - mean), 0) / flow.domain.axes[0].cells ** 2;
  });
}

function viscous(cells, exact, force?) {
  const side = inflow((x, y) => exact(x, y).slice(0, 2));
  const problem = { domain: square(cells), viscosity: 1, boundary: { x: side, y: side }, force };
  return steadyFlow(problem, upwindMultigrid({ dampDivergence: false }), { tolerance: 1e-11 });
}

async function example1() {
  const exact = (x, y) => [x + 2, 2 - y, -x * (x / 2 + 2) - y * (y / 2 - 2)];
  const flow = await viscous(32, exact);
  const { residuals } = flow;
  const factor = (residuals[1] / residuals[residuals.length - 1]) ** (1 / (residuals.length - 2));
  return [
    atMost('Example 1, 32²: error', 'exact solution', 1e-9, Math.max(...errorsOf(flow, exact))),
    atLeast('Example 1, 32²: reduction per V(2,1) cycle', `${SOURCE}: 8 to 10`, 6, factor),
  ];
}

async function example2() {
  const exact = (x, y) => [sin(x) * sin(y), cos(x) * cos(y), -(cos(y) ** 2 + sin(x) ** 2) / 2];
  const force = (x, y) => [2 * sin(x) * sin(y), 2 * cos(x) * cos(y)];
  const table = { 16: [2.9e-5, 2.81e-5, 4.5e-2], 32: [6.5e-6, 7.09e-6, 9.44e-3] };
  const prototype = [3.033e-5, 4.242e-5, 2.526e-4];
  const errors = {};
  for (const cells of [16, 32, 64]) errors[cells] = errorsOf(await viscous(cells, exact, force), exact);
  // The printed fields need a force that the paper does not give, so its table is only a guide.
  return [...'uvp'].flatMap((name, k) => [
    ...[16, 32].map((cells) =>
      atMost(
        `Example 2, ${cells}²: error of ${name}`,
        `${SOURCE}, Table 5.1${k < 2 ? ', times 8' : ''}`,
        table[cells][k] * (k < 2 ? 8 : 1),
        errors[cells][k],
      ),
    ),
    withinRelative(
      `Example 2, 32²: error of ${name}`,
      'an independent prototype',
      prototype[k],
      errors[32][k],
      0.01,
    ),
    atLeast(`Example 2: order of ${name}`, 'exact solution', 1.7, log2(errors[32][k] / errors[64][k])),
  ]);
}

const TABLE_5_2 = {
  upwind: [0.232, 0.0998, 0.0453],
  NC: [0.25, 0.105, 0.0465],
  ZC: [0.252, 0.106, 0.0483],
  TC: [0.091, 0.0233, 0.00583],
};

const PROTOTYPE = { ZC: [0.177, 0.0685], TC: [0.0635, 0.0154, 0.0037] };

async function example3(flux) {
  const exact = (x, y) => [exp(y), exp(x), -exp(x + y)];
  const sides = [inflow((x, y) => exact(x, y).slice(0, 2)), fixedPressure((x, y) => exact(x, y)[2])] as const;
  const errors = [];
  for (const cells of [8, 16, 32]) {
    const problem = { domain: square(cells), viscosity: 0, boundary: { x: sides, y: sides } };
    errors.push(
      errorsOf(
        await steadyFlow(problem, upwindMultigrid({ flux, ordering: 'downstream', dampDivergence: false })),
        exact,
      )[0],
    );
  }
  const checks = errors.flatMap((error, k) => {
    const [name, source] = [`Example 3, ${flux}, ${8 << k}²: error of u`, `${SOURCE}, Table 5.2`];
    // The printed fluxes Z and T have misprints, and the corrected ones are more accurate than the table.
    return flux === 'upwind' || flux === 'NC'
      ? withinRelative(name, source, TABLE_5_2[flux][k], error, 0.15)
      : [
          atMost(name, source, TABLE_5_2[flux][k], error),
          ...PROTOTYPE[flux]
            .slice(k, k + 1)
            .map((value) => withinRelative(name, 'an independent prototype', value, error, 0.15)),
        ];
  });
  if (flux === 'TC')
    checks.push(atLeast('Example 3, TC: order', 'exact solution', 1.9, log2(errors[1] / errors[2])));
  return checks;
}

export const studies = [
  { run: example1 },
  { run: example2 },
  ...Object.keys(TABLE_5_2).map((flux) => ({ run: () => example3(flux) })),
];
