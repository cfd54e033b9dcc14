// §4: the orders for a scalar, the forced cavity and the converging wedge. The paper plots errors but prints none.
import {
  axis,
  freeSlip,
  grid,
  gridMesh,
  inflow,
  leastSquaresVolumes,
  meshFaceGeometry,
  noSlip,
  refineMesh,
  steadyFlow,
  tanhMapping,
  transformMesh,
  velocityProbe,
} from 'padeflow';
import { burggrafFlow } from 'padeflow/verify';
import { ImplicitStep } from '../../../../src/flow/methods/kobayashi-1999/implicit-step.js';
import { scalarBalance } from '../../../../src/flow/methods/kobayashi-1999/scalar-balance.js';
import { controlVolumes } from '../../../../src/flow/methods/kobayashi-1999/volumes.js';
import { jittered, squareMesh } from '../../../support/meshes.js';
import { lastOrder } from '../../../support/numbers.js';
import { atLeast, type Study, within, withinRelative } from '../../check.js';

const { PI, sin } = Math;
const source = 'Kobayashi et al. (1999), §4: order 2';

const family = (mesh, count) => (count === 1 ? [mesh] : [mesh, ...family(refineMesh(mesh), count - 1)]);
const inCells = (mesh, value) =>
  mesh.cellVolumes.map((_, cell) => value(mesh.cellCenters[0][cell], mesh.cellCenters[1][cell], cell));
const meanOf = ({ cellVolumes }, values) =>
  values.reduce((sum, value, cell) => sum + value * cellVolumes[cell], 0) /
  cellVolumes.reduce((a, b) => a + b);

/** The mean and the largest error of φ = sin(πx/2) sin(πy/2), carried along its own contours. */
function scalarErrors(volumes, reynolds, neumann) {
  const {
    mesh,
    geometry: { centers, normals },
    outerFaces,
  } = volumes;
  const phi = (x, y) => sin((PI * x) / 2) * sin((PI * y) / 2);
  const psi = (k) => (2 / PI) * phi(...mesh.coordinates.map((line) => line[mesh.faceNodes[k]]));
  const massFluxes = centers[0].map((_, face) => psi(2 * face + 1) - psi(2 * face));
  const isGradient = (index) => neumann && centers[1][outerFaces[index - mesh.cellCount]] < 1;
  const data = Float64Array.from(outerFaces, (face, k) => {
    const [x, y] = [centers[0][face], centers[1][face]];
    const slope = (PI / 2) * (normals[0][face] * phi(x + 1, y) + normals[1][face] * phi(x, y + 1));
    return isGradient(mesh.cellCount + k) ? slope : phi(x, y);
  });
  const balance = scalarBalance(volumes, { massFluxes, firstOrder: false }, 1 / reynolds, isGradient, data);
  const step = new ImplicitStep(volumes, balance, massFluxes);
  const supply = inCells(
    mesh,
    (x, y, cell) => (mesh.cellVolumes[cell] * PI * PI * phi(x, y)) / (2 * reynolds),
  );
  const [values, change] = [inCells(mesh, phi), new Float64Array(mesh.cellCount)];
  for (let pass = 0, first = 0, size = 1; size > 1e-4 * first; pass++) {
    if (pass === 30) throw new Error('the scalar did not converge');
    balance.outflow(values, true, change);
    for (let cell = 0; cell < change.length; cell++) change[cell] = supply[cell] - change[cell];
    step.solve(1e6, change);
    for (let cell = 0; cell < change.length; cell++) values[cell] += change[cell];
    size = meanOf(mesh, change.map(Math.abs));
    first ||= size;
  }
  const errors = inCells(mesh, (x, y, cell) => Math.abs(values[cell] - phi(x, y)));
  return [meanOf(mesh, errors), errors.reduce((a, b) => Math.max(a, b))];
}

function scalarOrders() {
  const meshes = family(jittered(squareMesh(10, 'mixed'), 0.015), 4).slice(2);
  const pair = meshes.map((mesh) =>
    controlVolumes(
      mesh,
      meshFaceGeometry(mesh),
      Int32Array.from([...mesh.boundaryFaces.values()].flatMap((faces) => [...faces])),
    ),
  );
  return [1, 10, 1e6].flatMap((reynolds) =>
    [false, true].flatMap((neumann) => {
      const errors = pair.map((volumes) => scalarErrors(volumes, reynolds, neumann));
      const name = `scalar, Re = ${reynolds}, ${neumann ? 'Neumann' : 'Dirichlet'}, 2400 to 9600 cells: order`;
      return [
        atLeast(`${name} in L1`, source, 1.8, lastOrder(errors.map(([mean]) => mean))),
        atLeast(`${name} in L∞`, source, 1.5, lastOrder(errors.map(([, largest]) => largest))),
      ];
    }),
  );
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
    atLeast('forced cavity, regular, 600 to 2400 cells: order of the velocity', source, 1.8, regular),
    atLeast('forced cavity, irregular, 600 to 2400 cells: order of the velocity', source, 1.6, irregular),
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
    u0,
    velocity: (x, y) => [x, y].map((along) => (6 * VISCOSITY * f(x, y) * along) / (x * x + y * y)),
    pressure: (x, y) => (VISCOSITY ** 2 * (12 * f(x, y) - 3 * constant)) / (x * x + y * y),
  };
}

async function wedge(levels) {
  const { u0, ...exact } = wedgeSolution();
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
    withinRelative(
      'wedge: -f on the axis of the exact solution',
      'an independent prototype',
      208.534,
      u0,
      1e-5,
    ),
    atLeast(`${name} velocity`, source, 1.7, velocity),
    atLeast(`${name} pressure`, source, 1.7, pressure),
    within(`${name} velocity with plain upwinding`, 'Kobayashi et al. (1999), §4', 1, upwind, 0.3),
  ];
}

export const studies: Study[] = [
  { run: scalarOrders },
  { run: forcedCavity },
  { run: () => wedge(3) },
  { long: true, run: () => wedge(4) },
];
