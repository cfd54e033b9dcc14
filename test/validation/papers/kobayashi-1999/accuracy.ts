// §4: the orders for a scalar, the forced cavity and the converging wedge. The paper plots errors but prints none.
import {
  axis,
  fixedGradient,
  fixedValue,
  freeSlip,
  grid,
  gridMesh,
  inflow,
  leastSquaresVolumes,
  noSlip,
  refineMesh,
  steadyFlow,
  tanhMapping,
  transformMesh,
  velocityProbe,
} from 'padeflow';
import { burggrafFlow } from 'padeflow/verify';
import { jittered, squareMesh } from '../../../support/meshes.js';
import { lastOrder } from '../../../support/numbers.js';
import { knownDifference, published, type Study, within } from '../../check.js';

const { PI, sin, cos } = Math;
const source = published('Kobayashi et al. (1999), §4');

/** The paper reads whole orders from its plots. Between two irregular meshes, a quarter is left to the grid. */
const order = (name, expected, actual) => within(name, source, expected, actual, 0.25);

const family = (mesh, count) => (count === 1 ? [mesh] : [mesh, ...family(refineMesh(mesh), count - 1)]);
const inCells = (mesh, value) =>
  mesh.cellVolumes.map((_, cell) => value(mesh.cellCenters[0][cell], mesh.cellCenters[1][cell], cell));
const meanOf = ({ cellVolumes }, values) =>
  values.reduce((sum, value, cell) => sum + value * cellVolumes[cell], 0) /
  cellVolumes.reduce((a, b) => a + b);

const K = PI / 2;
const phi = (x, y) => sin(K * x) * sin(K * y);
const carrier = (x, y) => [sin(K * x) * cos(K * y), -cos(K * x) * sin(K * y)];

/** φ, carried along its own contours. With Neumann data, only the inflow keeps its values. */
function scalarOf(reynolds, neumann) {
  const slopes = {
    x: [fixedGradient((x, y) => -K * phi(x + 1, y)), fixedGradient(0)],
    y: [fixedGradient((x, y) => -K * phi(x, y + 1)), fixedValue(phi)],
  };
  return {
    diffusivity: 1 / reynolds,
    initial: phi,
    source: (x, y) => (2 * K * K * phi(x, y)) / reynolds,
    boundary: neumann ? slopes : { x: fixedValue(phi), y: fixedValue(phi) },
  };
}

/** Our orders in L∞, which fall short of the paper's. */
const UNIFORM_ORDERS = {
  Dirichlet1: 1.645,
  Neumann1: 1.735,
  Dirichlet10: 1.624,
  Neumann10: 1.724,
  Dirichlet1000000: 1.591,
  Neumann1000000: 1.574,
};

/** The paper prescribes the velocity. Here the method computes it too, and a force balances its viscous term. */
async function scalarOrders() {
  const viscosity = 0.01;
  const scalars = Object.fromEntries(
    [1, 10, 1e6].flatMap((reynolds) =>
      ['Dirichlet', 'Neumann'].map((kind) => [`${kind}${reynolds}`, scalarOf(reynolds, kind === 'Neumann')]),
    ),
  );
  const problem = {
    viscosity,
    initial: carrier,
    force: (x, y) => carrier(x, y).map((value) => 2 * K * K * viscosity * value),
    boundary: { x: [freeSlip(), inflow(carrier)], y: [freeSlip(), inflow(carrier)] },
    scalars,
  };
  const meshes = family(jittered(squareMesh(10, 'mixed'), 0.015), 3).slice(1);
  const flows = [];
  for (const domain of meshes)
    flows.push(await steadyFlow({ ...problem, domain }, leastSquaresVolumes(), { tolerance: 1e-5 }));
  return Object.keys(scalars).flatMap((key) => {
    const errors = flows.map(({ domain, scalars }) =>
      inCells(domain, (x, y, cell) => Math.abs(scalars[key].data[cell] - phi(x, y))),
    );
    const sizes = meshes.map(({ cellCount }) => cellCount).join(' to ');
    const name = `scalar, ${key.replace(/\d/, ', Re = $&')}, ${sizes} cells: order`;
    return [
      order(`${name} in L1`, 2, lastOrder(errors.map((values, k) => meanOf(meshes[k], values)))),
      knownDifference(order(`${name} in L∞`, 2, lastOrder(errors.map((values) => Math.max(...values)))), {
        ours: UNIFORM_ORDERS[key],
        reason: 'unexplained',
      }),
    ];
  });
}

/** The orders in L1 of velocity and pressure between the last two meshes. Each starts from the one before. */
async function flowOrders(meshes, exactOn, options = {}) {
  const errors = [];
  let initial = [0, 0];
  for (const mesh of meshes) {
    const { problem, velocity, pressure } = exactOn(mesh);
    const flow = await steadyFlow({ ...problem, initial }, leastSquaresVolumes(options), { tolerance: 1e-6 });
    const [u, v] = flow.velocity;
    const gap = inCells(mesh, (x, y, cell) => flow.pressure.data[cell] - pressure(x, y));
    const offset = meanOf(mesh, gap);
    errors.push([
      meanOf(
        mesh,
        inCells(mesh, (x, y, cell) =>
          Math.hypot(u.data[cell] - velocity(x, y)[0], v.data[cell] - velocity(x, y)[1]),
        ),
      ),
      meanOf(
        mesh,
        gap.map((value) => Math.abs(value - offset)),
      ),
    ]);
    initial = velocityProbe(flow);
  }
  return [0, 1].map((k) => lastOrder(errors.map((pair) => pair[k])));
}

async function forcedCavity() {
  const exactOn = (domain) => burggrafFlow({ domain, viscosity: 1 });
  const [regular] = await flowOrders(family(squareMesh(10, 'mixed'), 3), exactOn);
  const [irregular] = await flowOrders(
    [10, 20, 40].map((cells) => jittered(squareMesh(cells, 'mixed'), 0.24 / cells)),
    exactOn,
  );
  return [
    order('forced cavity, regular, 600 to 2400 cells: order of the velocity', 2, regular),
    order('forced cavity, irregular, 600 to 2400 cells: order of the velocity', 2, irregular),
  ];
}

const [HALF_ANGLE, VISCOSITY, REYNOLDS, STEPS] = [PI / 12, 1.33e-3, 600, 4000];

/** Jeffery-Hamel flow, v_r = 6νf/r with f'' + 4f + 6f² = C, by shooting from the axis with Numerov's scheme. */
function wedgeSolution() {
  const h = HALF_ANGLE / STEPS;
  // The unknowns are u0 = -f(0) and the logarithm of ε = f''(0), and f = g - u0.
  const shoot = ([u0, logEpsilon]) => {
    const curvature = (g) => Math.exp(logEpsilon) + (12 * u0 - 4) * g - 6 * g * g;
    const g = [0, (h * h * curvature(0)) / 2 + (h ** 4 * (12 * u0 - 4) * curvature(0)) / 24];
    for (let k = 1; k < STEPS; k++) {
      const plain = 2 * g[k] - g[k - 1] + h * h * curvature(g[k]);
      g.push(plain + (h * h * (curvature(plain) - 2 * curvature(g[k]) + curvature(g[k - 1]))) / 12);
    }
    return g.map((value) => value - u0);
  };
  const misses = (unknowns) => {
    const f = shoot(unknowns);
    return [f[STEPS], 2 * h * (f.reduce((a, b) => a + b) - (f[0] + f[STEPS]) / 2) + REYNOLDS / 6];
  };
  let unknowns = [208, 0.8];
  for (let pass = 0; pass < 8; pass++) {
    const [r, s] = misses(unknowns);
    const [[a, c], [b, d]] = [0, 1].map((k) =>
      misses(unknowns.with(k, unknowns[k] + 1e-5)).map((miss, i) => (miss - [r, s][i]) / 1e-5),
    );
    unknowns = [
      unknowns[0] - (d * r - b * s) / (a * d - b * c),
      unknowns[1] - (a * s - c * r) / (a * d - b * c),
    ];
  }
  const [table, u0] = [shoot(unknowns), unknowns[0]];
  const constant = Math.exp(unknowns[1]) - 4 * u0 + 6 * u0 * u0;
  const f = (x, y) => {
    const at = Math.atan2(y, x) / h;
    const k = Math.min(Math.floor(at), STEPS - 1);
    return table[k] + (at - k) * (table[k + 1] - table[k]);
  };
  return {
    velocity: (x, y) => [x, y].map((along) => (6 * VISCOSITY * f(x, y) * along) / (x * x + y * y)),
    pressure: (x, y) => (VISCOSITY ** 2 * (12 * f(x, y) - 3 * constant)) / (x * x + y * y),
  };
}

async function wedge(levels) {
  const exact = wedgeSolution();
  const strip = gridMesh(
    grid(
      axis({ cells: 9, from: 1, to: 2 }),
      axis({ cells: 8, mapping: tanhMapping(1.5, { toward: 'end' }) }),
    ),
    { cellShape: 'mixed' },
  );
  const meshes = family(
    transformMesh(strip, (x, s) => [x, s * x * Math.tan(HALF_ANGLE)]),
    levels,
  );
  const boundary = { x: inflow(exact.velocity), y: [freeSlip(), noSlip()] };
  const exactOn = (domain) => ({ ...exact, problem: { domain, viscosity: VISCOSITY, boundary } });
  const [velocity, pressure] = await flowOrders(meshes, exactOn);
  const [upwind] = await flowOrders(meshes, exactOn, { convection: 'upwind' });
  const name = `wedge, ${meshes.at(-2).cellCount} to ${meshes.at(-1).cellCount} cells: order of the`;
  return [
    order(`${name} velocity`, 2, velocity),
    order(`${name} pressure`, 2, pressure),
    order(`${name} velocity with plain upwinding`, 1, upwind),
  ];
}

export const studies: Study[] = [
  { run: scalarOrders },
  { run: forcedCavity },
  { run: () => wedge(3) },
  { long: true, run: () => wedge(4) },
];
