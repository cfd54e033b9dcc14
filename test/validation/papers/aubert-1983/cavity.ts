import { hermitianCompressibility, movingWall, noSlip, steadyFlow } from 'padeflow';
import { cavity } from '../../cavity.js';
import { knownDifference, metOrKnown, published, within } from '../../check.js';

const table = (number) => published(`Aubert and Deville (1983), Table ${number}`);
/** The lids differ in nothing else, and with the smooth one we meet Table VII on 20² and 30² cells. */
const CORNERS = 'the corners of the lid are treated otherwise';

/**
 * The columns of Tables VI and VII: the center u on 20², 30² and 40² cells, and the orders of u, v and p. `ours` has
 * those that we miss. A Reynolds number of 1e-6 stands for 0.
 */
const COLUMNS = [
  {
    reynolds: 1e-6,
    smooth: true,
    center: [-0.165487, -0.165477, -0.165475],
    orders: [3.8, 3.94, 3.05],
    ours: { center: [], orders: { p: 4.604 } },
  },
  {
    reynolds: 1e-6,
    smooth: false,
    center: [-0.205068, -0.205131, -0.205149],
    orders: [3.15, 3.25, 2.2],
    ours: { center: [-0.2051939, -0.2051922, -0.2051918], orders: { u: 3.971, v: 4.018, p: 2.56 } },
  },
  {
    reynolds: 100,
    smooth: true,
    center: [-0.161573, -0.16131, -0.161242],
    orders: [3.82, 3.96, 3.04],
    ours: { center: [undefined, undefined, -0.1612741], orders: {} },
  },
  {
    reynolds: 100,
    smooth: false,
    center: [-0.208576, -0.208972, -0.209076],
    orders: [3.2, 3.3, 2.2],
    ours: { center: [-0.2091604, -0.2091563, -0.2091484], orders: { u: 3.88, v: 3.728 } },
  },
];
/** Stokes flow on 20² cells: u on x = 0.5, at y = 0.1 to 0.9. */
const TABLE_IV = [-0.05783, -0.1022, -0.1426, -0.1798, -0.2051, -0.1967, -0.1159, 0.0903, 0.4655];

const causeOf = ({ smooth }) => (smooth ? 'unexplained' : CORNERS);
const nameOf = ({ reynolds, smooth }) =>
  `cavity, Re = ${Math.round(reynolds)}, ${smooth ? 'smooth' : 'standard'} lid`;

function solve({ reynolds, smooth }, cells) {
  const problem = cavity(reynolds, cells);
  if (smooth) problem.boundary.y = [noSlip(), movingWall((x) => [16 * (x * (1 - x)) ** 2, 0])];
  const method = hermitianCompressibility(
    reynolds > 1 ? { dt: 0.4 / Math.max(cells, 20), compressibility: 0.02 } : {},
  );
  return steadyFlow(problem, method, { tolerance: reynolds > 1 ? 1e-5 : 1e-6 });
}

function centerCheck(column, flow, cells) {
  const [name, row] = [`${nameOf(column)}, ${cells}²: center u`, cells / 10 - 2];
  // The paper's iteration and ours each stop at about 1e-5.
  const check = within(
    name,
    table('VII'),
    column.center[row],
    flow.velocity[0].get(cells / 2, cells / 2),
    2e-5,
  );
  return metOrKnown(check, column.ours.center[row], causeOf(column));
}

/** To the last digit of Table IV. */
function profileChecks(u) {
  const gap = Math.max(...TABLE_IV.map((value, j) => Math.abs(u.get(10, 2 * j + 2) - value)));
  const name = 'Stokes cavity, 20²';
  return [
    knownDifference(within(`${name}: largest difference in u on x = 0.5`, table('IV'), 0, gap, 1e-4), {
      ours: 5.149e-4,
      reason: CORNERS,
    }),
    knownDifference(within(`${name}: u(0.1, 0.9)`, table('IV'), -0.0327, u.get(2, 18), 1e-4), {
      ours: -0.03871,
      reason: CORNERS,
    }),
  ];
}

async function quick(column) {
  const flow = await solve(column, 20);
  const [u] = flow.velocity;
  const checks = [centerCheck(column, flow, 20)];
  if (column === COLUMNS[1]) checks.push(...profileChecks(u));
  if (column === COLUMNS[3]) {
    // The tolerance is how far the table's extrapolation moves its finest value.
    const name = `${nameOf(column)}, 20²: center u against the extrapolated value`;
    checks.push(within(name, table('VII'), -0.209147, u.get(10, 10), 7e-5));
  }
  return checks;
}

/** A field at the 11 × 11 nodes that all the grids share, but for singular corners. A pressure is less its mean. */
function shared({ smooth }, flow, field) {
  const values = [...flow.velocity, flow.pressure][field];
  const step = (values.shape[0] - 1) / 10;
  const samples = Array.from({ length: 121 }, (_, k) =>
    values.get(step * (k % 11), step * Math.floor(k / 11)),
  ).filter((_, k) => smooth || (k !== 110 && k !== 120));
  const mean = field === 2 ? samples.reduce((a, b) => a + b) / samples.length : 0;
  return samples.map((value) => value - mean);
}

async function refined(column) {
  const flows = {};
  for (const cells of [10, 20, 30, 40]) flows[cells] = await solve(column, cells);
  const orders = column.orders.map((order, field) => {
    const [a, b, c] = [10, 20, 40].map((cells) => shared(column, flows[cells], field));
    const distance = (p, q) => Math.hypot(...p.map((value, k) => value - q[k]));
    const actual = Math.log2(distance(a, b) / distance(b, c));
    // The paper's own orders of u, in Tables VI and VII, are up to 0.3 apart.
    const check = within(`${nameOf(column)}: order of ${'uvp'[field]}`, table('VI'), order, actual, 0.3);
    return metOrKnown(check, column.ours.orders['uvp'[field]], field < 2 ? causeOf(column) : undefined);
  });
  return [centerCheck(column, flows[30], 30), centerCheck(column, flows[40], 40), ...orders];
}

export const studies = COLUMNS.flatMap((column) => [
  { run: () => quick(column) },
  { long: true, run: () => refined(column) },
]);
