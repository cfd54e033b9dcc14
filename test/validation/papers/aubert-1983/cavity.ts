import { hermitianCompressibility, movingWall, noSlip, steadyFlow } from 'padeflow';
import { cavity } from '../../cavity.js';
import { atLeast, within } from '../../check.js';

/** The columns of Tables VI and VII. A Reynolds number of 1e-6 stands for 0. */
const COLUMNS = [
  { reynolds: 1e-6, smooth: true, center: [-0.165487, -0.165477, -0.165475], orders: [3.8, 3.94, 3.05] },
  { reynolds: 1e-6, smooth: false, center: [-0.205068, -0.205131, -0.205149], orders: [3.15, 3.25, 2.2] },
  { reynolds: 100, smooth: true, center: [-0.161573, -0.16131, -0.161242], orders: [3.82, 3.96, 3.04] },
  { reynolds: 100, smooth: false, center: [-0.208576, -0.208972, -0.209076], orders: [3.2, 3.3, 2.2] },
];
const TABLE_IV = [-0.05783, -0.1022, -0.1426, -0.1798, -0.2051, -0.1967, -0.1159, 0.0903, 0.4655];
/** The last row of Table VII, for the standard lid at Re = 100. */
const EXTRAPOLATED = -0.209147;
const RATIONAL = 'an independent least-squares fit by rational Goursat functions';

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
  const actual = flow.velocity[0].get(cells / 2, cells / 2);
  const tolerance = column === COLUMNS[0] ? 5e-5 : 5e-4;
  return within(
    `${nameOf(column)}, ${cells}²: center u`,
    'Table VII',
    column.center[cells / 10 - 2],
    actual,
    tolerance,
  );
}

async function stokes() {
  const flow = await solve(COLUMNS[1], 20);
  const [u] = flow.velocity;
  return [
    centerCheck(COLUMNS[1], flow, 20),
    ...TABLE_IV.map((value, j) =>
      within(`Stokes cavity, 20²: u(0.5, 0.${j + 1})`, 'Table IV', value, u.get(10, 2 * j + 2), 1e-3),
    ),
    within(
      'Stokes cavity, 20²: u(0.1, 0.9), where Table IV has -0.0327',
      RATIONAL,
      -0.038709,
      u.get(2, 18),
      1e-3,
    ),
  ];
}

async function quick(column) {
  if (column === COLUMNS[1]) return stokes();
  const flow = await solve(column, 20);
  if (column.smooth) return [centerCheck(column, flow, 20)];
  // The table's entry for this grid is itself 5.7e-4 from the table's limit.
  const name = `${nameOf(column)}, 20²: center u, where Table VII has ${column.center[0]}`;
  return [
    within(name, 'the extrapolated value of Table VII', EXTRAPOLATED, flow.velocity[0].get(10, 10), 5e-4),
  ];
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
    return atLeast(`${nameOf(column)}: order of ${'uvp'[field]}`, 'Table VI, less 0.4', order - 0.4, actual);
  });
  return [centerCheck(column, flows[30], 30), centerCheck(column, flows[40], 40), ...orders];
}

export const studies = COLUMNS.flatMap((column) => [
  { run: () => quick(column) },
  { long: true, run: () => refined(column) },
]);
