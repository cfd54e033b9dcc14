import { axis, collocatedSpectral, grid, halfStaggered, movingWall, navierStokes, noSlip } from 'padeflow';
import { forEachPoint } from '../../../../src/grid/field.js';
import { lastOrder } from '../../../support/numbers.js';
import { atLeast, knownDifference, published, within } from '../../check.js';

const REYNOLDS = 10;
const SOURCE = published('Laizet and Lamballais (2009), section 7.2');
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

async function study(sizes, ours) {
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
  const slightIncrease = atLeast(
    `Burggraf cavity, ${sizes.at(-1)}² cells: error with immersed walls over that with sides`,
    SOURCE,
    1,
    immersed.at(-1) / staggered.at(-1),
  );
  return [
    within(`${name}: order`, SOURCE, 2, lastOrder(staggered), 0.3),
    within(`${name}: order, collocated`, SOURCE, 2, lastOrder(collocated), 0.3),
    within(`${name}: order, immersed walls`, SOURCE, 2, lastOrder(immersed), 0.3),
    // The footnote has the error grow by "about 100%", and names no grid.
    knownDifference(
      within(
        `Burggraf cavity, ${sizes.at(-1)}² cells: collocated error over half-staggered`,
        published('Laizet and Lamballais (2009), footnote 8'),
        2,
        collocated.at(-1) / staggered.at(-1),
        0.5,
      ),
      { ours: ours.collocated, reason: 'unexplained' },
    ),
    knownDifference(slightIncrease, { ours: ours.immersed, reason: 'unexplained' }),
  ];
}

export const studies = [
  { run: () => study([16, 32], { collocated: 2.871, immersed: 0.862 }) },
  { long: true, run: () => study([32, 64], { collocated: 3.191, immersed: 0.87 }) },
];
