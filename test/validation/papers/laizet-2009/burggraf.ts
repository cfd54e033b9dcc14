import { axis, collocatedSpectral, grid, halfStaggered, movingWall, navierStokes, noSlip } from 'padeflow';
import { forEachPoint } from '../../../../src/grid/field.js';
import { lastOrder } from '../../../support/numbers.js';
import { within, withinRelative } from '../../check.js';

const REYNOLDS = 10;
const SOURCE = 'the paper, section 7.2';
const gOf = (x) => [
  x ** 5 / 5 - x ** 4 / 2 + x ** 3 / 3,
  x * x * (1 - x) ** 2,
  4 * x ** 3 - 6 * x * x + 2 * x,
  12 * x * x - 12 * x + 2,
  24 * x - 12,
];
const hOf = (y) => [y ** 4 - y * y, 4 * y ** 3 - 2 * y, 12 * y * y - 2, 24 * y];
const velocity = (x, y) => [8 * gOf(x)[1] * hOf(y)[1], -8 * gOf(x)[2] * hOf(y)[0]];

function force(x, y) {
  const [g, h] = [gOf(x), hOf(y)];
  const inertia = (g[1] ** 2 / 2) * (h[0] * h[3] - h[1] * h[2]) - h[0] * h[1] * (g[1] * g[3] - g[2] ** 2);
  return [0, (8 / REYNOLDS) * (24 * g[0] + 2 * g[2] * h[2] + g[4] * h[0]) + 64 * inertia];
}

/** The rms error of u in the steady cavity (eq. 66). Immersed walls lie four cells inside the grid; the lid stays a side. */
async function errorOf(cells, method, immersed = false) {
  const margin = immersed ? 4 : 0;
  const [from, edge] = [-margin / cells, 1e-9];
  const domain = grid(
    axis({ cells: cells + 2 * margin, from, to: 1 - from }),
    axis({ cells: cells + margin, from }),
  );
  const solid = (x, y) => x < edge || x > 1 - edge || y < edge;
  const flow = navierStokes(
    {
      domain,
      viscosity: 1 / REYNOLDS,
      force,
      initial: (x, y) => (solid(x, y) ? [0, 0] : velocity(x, y)),
      boundary: { x: noSlip(), y: [noSlip(), movingWall((x) => [solid(x, 1) ? 0 : velocity(x, 1)[0], 0])] },
      // The target velocity continues the solution smoothly through the walls, as the paper's is meant to.
      bodies: immersed ? { walls: { contains: solid, velocity } } : undefined,
    },
    method(),
  );
  // The slowest Stokes mode decays as exp(-5.2 t).
  await flow.run({ until: 1 });
  let sum = 0;
  forEachPoint(domain, ['nodes', 'nodes'], (x, y, _z, n) => {
    if (Math.min(x, 1 - x, y) > -edge) sum += (flow.velocity[0].data[n] - velocity(x, y)[0]) ** 2;
  });
  return Math.sqrt(sum) / (cells + 1);
}

/**
 * By cells, the half-staggered and the collocated error from a separate program, which marches the paper's equations
 * with dense matrices. Their ratio depends on the grid; the paper's footnote 8 says about 2, and names no grid.
 */
const PROTOTYPE = {
  8: [1.2772e-2, 2.2894e-2],
  16: [2.866e-3, 6.809e-3],
  32: [6.8593e-4, 1.9694e-3],
  64: [1.696e-4, 5.4125e-4],
};

async function study(sizes) {
  async function errorsOf(...options) {
    const errors = [];
    for (const cells of sizes) errors.push(await errorOf(cells, ...options));
    return errors;
  }
  const [staggered, collocated, immersed] = [
    await errorsOf(halfStaggered),
    await errorsOf(collocatedSpectral),
    await errorsOf(halfStaggered, true),
  ];
  const name = `Burggraf cavity, ${sizes.at(-2)}² to ${sizes.at(-1)}² cells`;
  return [
    within(`${name}: order`, SOURCE, 2, lastOrder(staggered), 0.3),
    within(`${name}: order, collocated`, SOURCE, 2, lastOrder(collocated), 0.3),
    within(`${name}: order, immersed walls`, SOURCE, 2, lastOrder(immersed), 0.3),
    ...sizes.flatMap((cells, k) =>
      Object.entries({ 'half-staggered': staggered, collocated }).map(([layout, errors], n) =>
        withinRelative(
          `Burggraf cavity, ${cells}² cells, ${layout}: rms error`,
          'an independent prototype',
          PROTOTYPE[cells][n],
          errors[k],
          0.01,
        ),
      ),
    ),
  ];
}

export const studies = [{ run: () => study([8, 16, 32]) }, { long: true, run: () => study([32, 64]) }];
