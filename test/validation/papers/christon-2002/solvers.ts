// §3: the pressure operator, its stabilization and the ways to solve with it.
import {
  axis,
  conjugateGradient,
  fixedPressure,
  freeSlip,
  grid,
  gridMesh,
  inflow,
  navierStokes,
  noSlip,
  sparseLU,
  stabilizedElements,
  transformMesh,
  unstructuredMesh,
} from 'padeflow';
import { cylinderMesh, cylinderProblem, refined } from '../../../../examples/lib/cylinder.js';
import { faceCorners } from '../../../../src/flow/methods/christon-2002/boundary-nodes.js';
import { velocityConstraints } from '../../../../src/flow/methods/christon-2002/constraints.js';
import { elementsOf } from '../../../../src/flow/methods/christon-2002/elements.js';
import { pressureOperator } from '../../../../src/flow/methods/christon-2002/pressure-operator.js';
import { meshBoundary } from '../../../../src/flow/parts/mesh/boundary.js';
import { checkProblem } from '../../../../src/flow/problem/check-problem.js';
import { sparseProduct } from '../../../../src/linalg/sparse-matrix.js';
import { cubeMesh, squareMesh } from '../../../support/meshes.js';
import { maxDifference, maxNorm } from '../../../support/numbers.js';
import {
  atMost,
  exact,
  knownDifference,
  published,
  type Study,
  within,
  withinRelative,
} from '../../check.js';

const { PI, sin, cos, exp } = Math;
const rectangles = (across, up) => gridMesh(grid(axis({ cells: across }), axis({ cells: up })));
const closedBox = (domain) => ({
  domain,
  viscosity: 0.01,
  boundary: Object.fromEntries(domain.boundaryNames.map((name) => [name, noSlip()])),
});
const blob = (x, y, [a, b]) => exp(-((x - a) ** 2 + (y - b) ** 2) / 0.01);

/** Takes explicit steps, and returns the flow with the iterations of each. */
function stepped(problem, options, steps = 1, dt = 1e-4) {
  const flow = navierStokes(problem, stabilizedElements({ timeScheme: 'explicit', ...options }));
  const counts = Array.from({ length: steps }, () => {
    flow.step(dt);
    return flow.report.pressureIterations;
  });
  return { flow, counts };
}

/** A slow flow under a force that mixes three fixed shapes. Three earlier solutions then span every later one. */
function reuse() {
  const centers = [
    [0.3, 0.3],
    [0.7, 0.4],
    [0.5, 0.7],
  ];
  const force = (x, y, _z, t) => [
    centers.reduce((sum, center, k) => sum + 1e-12 * cos((k + 1) * t + k) * blob(x, y, center), 0),
    0,
  ];
  const problem = { ...closedBox(rectangles(24, 16)), viscosity: 1e-12, force };
  const [plain, reused] = [0, 10].map((reuse) =>
    stepped(problem, { stabilization: 'none', reuse, tolerance: 1e-8 }, 12, 0.5),
  );
  const late = ({ counts }) => counts.slice(3).reduce((a, b) => a + b);
  return [
    atMost(
      'force of three shapes, after three steps: iterations with N = 10 over those without',
      exact('0 in the span of earlier solutions, but for their own error'),
      0.03,
      late(reused) / late(plain),
    ),
    atMost(
      'force of three shapes: change of the velocity by reuse',
      exact('the same equation'),
      1e-7,
      gap(plain, reused),
    ),
  ];
}

function gap(...runs) {
  const [a, b] = runs.map(({ flow }) => flow.velocity[0].data);
  return maxDifference(a, b) / maxNorm(a);
}

/**
 * A cylinder of diameter 1 in a stream along x at Re = 100, on a structured mesh out to 15 diameters. With `layers`
 * it is a post of height 2 on a plate.
 */
function cylinderInStream(rings, spokes, layers = 0) {
  const plane = (rings + 1) * spokes;
  const node = (ring, spoke) => ring * spokes + (spoke % spokes);
  const atNodes = (value) => Array.from({ length: plane * (layers + 1) }, (_, k) => value(k));
  const coordinates = [cos, sin].map((wave) =>
    atNodes((k) => 0.5 * 30 ** (Math.floor((k % plane) / spokes) / rings) * wave((2 * PI * k) / spokes)),
  );
  let cells = Array.from({ length: rings * spokes }, (_, k) => {
    const ring = Math.floor(k / spokes);
    return [node(ring, k), node(ring + 1, k), node(ring + 1, k + 1), node(ring, k + 1)];
  });
  const onEnd = (z) => layers > 0 && (z < 1e-9 || z > 2 - 1e-9);
  const boundaries = {
    cylinder: (x, y, z) => Math.hypot(x, y) < 1 && !onEnd(z),
    exit: (x, _y, z) => x > 7.5 && !onEnd(z),
  };
  const stream = layers > 0 ? [1, 0, 0] : [1, 0];
  const boundary = { cylinder: noSlip(), exit: fixedPressure(), unnamed: inflow(stream) };
  if (layers > 0) {
    coordinates.push(atNodes((k) => (2 * Math.floor(k / plane)) / layers));
    cells = Array.from({ length: layers }, (_, layer) =>
      cells.map((face) => [layer, layer + 1].flatMap((level) => face.map((k) => k + level * plane))),
    ).flat();
    Object.assign(boundaries, { plate: (_x, _y, z) => z < 1e-9, top: (_x, _y, z) => z > 2 - 1e-9 });
    Object.assign(boundary, { plate: noSlip(), top: freeSlip() });
  }
  return {
    domain: unstructuredMesh({ coordinates, cells, boundaries }),
    viscosity: 0.01,
    initial: stream,
    boundary,
  };
}

/** Our values where we miss the paper's, by mesh and stabilization. */
const MISSES = {
  'stretched cube': { global: 4.804, local: 4.712 },
  'post on a plate': { global: 5, local: 3.722 },
  cylinder: { global: 1.042, local: 1.014 },
  'cylinder from Gmsh': { global: 1.035, local: 1.035 },
};

/**
 * The factor by which S, with the paper's scaling, cuts the SSOR iterations of the first step. The paper goes to 1e-12,
 * which on the finer meshes is below the round-off of the true residual.
 */
function savings(name, problem, [source, expected, tolerance]) {
  const iterations = (options) =>
    stepped(problem, { pressureSolver: 'ssor', reuse: 0, tolerance: 1e-10, ...options }).counts[0];
  const [none, size] = [iterations({ stabilization: 'none' }), problem.domain.cellCount];
  return ['global', 'local'].map((stabilization) => {
    const count = iterations({ stabilization, jumpFloor: 0 });
    const label = `${name}, ${size} elements: saving by ${stabilization} stabilization, ${none} to ${count} iterations`;
    const check = within(label, source, expected, none / count, tolerance);
    const ours = MISSES[name][stabilization];
    // One iteration more or less is no move.
    return knownDifference(check, { ours, reason: 'unexplained', drift: (1.5 * ours) / count });
  });
}

const PLANE = [published('Christon (2002), §3: about 1.3, or 20% fewer'), 1.3, 0.1];
const SPACE = [published('Christon (2002), §3: factors of 6 to 10'), 8, 2];

function stretchedCube() {
  const mesh = transformMesh(cubeMesh(16), (...point) =>
    point.map((x) => (1 + Math.tanh(1.5 * (2 * x - 1)) / Math.tanh(1.5)) / 2),
  );
  const force = (x, y, z) => [z * blob(x, y, [0.3, 0.6]), 0, 0];
  return savings('stretched cube', { ...closedBox(mesh), force }, SPACE);
}

/** The method does not show its matrix, so it is built from the same parts, for a closed box. */
function partsOf(mesh, stabilization, jumpFloor = 0) {
  const [elements, boundary] = [elementsOf(mesh), meshBoundary(checkProblem(closedBox(mesh)))];
  const constraints = velocityConstraints(mesh, faceCorners(mesh, boundary), boundary.closed);
  const options = { stabilization, jumpWeight: 0.05, jumpFloor };
  return {
    elements,
    constraints,
    matrix: pressureOperator(elements, constraints.matrix, options).stabilized,
  };
}

/** In a closed box of n cells a side, A leaves the constant and 1 checkerboard in the plane, or 3n - 2 in space. */
function nullities() {
  const nullity = (...given) => sparseLU(partsOf(...given).matrix, { allowSingular: true }).nullity;
  const constant = exact('only the constant has no jumps');
  const filters = published('Christon (2002), §5: S filters the spurious modes');
  return [
    ...[
      ['cells of 2 : 1', rectangles(8, 4), 2],
      ['4³ cubes', cubeMesh(4), 11],
      ['6³ cubes', cubeMesh(6), 17],
    ].flatMap(([name, mesh, modes]) => [
      within(`${name}: nullity of A`, exact('the count of checkerboards'), modes, nullity(mesh, 'none'), 0),
      within(`${name}: nullity of A + S`, constant, 1, nullity(mesh, 'global'), 0),
    ]),
    knownDifference(
      within('8 × 8 squares: nullity of A + S', filters, 1, nullity(squareMesh(8), 'global'), 0),
      {
        ours: 2,
        reason: 'on squares the entries of A that scale S in (23) are 0',
      },
    ),
    within(
      '8 × 8 squares: nullity of A + S with jumpFloor',
      constant,
      1,
      nullity(squareMesh(8), 'global', 0.125),
      0,
    ),
  ];
}

function equivalents() {
  const mesh = transformMesh(squareMesh(12), (x, y) => [x, (y + y * y) / 2]);
  const problem = { ...closedBox(mesh), force: (x, y) => [blob(x, y, [0.3, 0.6]), 0] };
  const saddle = stepped(problem, { pressureSolver: 'saddlePoint', tolerance: 1e-8 });
  const jacobi = stepped(problem, {
    pressureSolver: 'jacobi',
    stabilization: 'none',
    reuse: 0,
    tolerance: 1e-8,
  });
  // From rest, the first step projects the force. The method has no CG without a preconditioner to compare with.
  const { elements, constraints, matrix } = partsOf(mesh, 'none');
  const [force, rhs] = [new Float64Array(2 * mesh.nodeCount), new Float64Array(mesh.cellCount)];
  force.set(mesh.coordinates[0].map((x, node) => problem.force(x, mesh.coordinates[1][node])[0]));
  constraints.impose(force, 0);
  sparseProduct(elements.inflow, force, rhs);
  const plain = conjugateGradient(matrix, { tolerance: 1e-8 });
  plain.solve(rhs);
  const direct = stepped(problem, { pressureSolver: 'direct', tolerance: 1e-10 });
  return [
    withinRelative(
      'saddle-point iterations, against those of CG',
      published('Christon (2002), §3: nearly identical'),
      plain.report.iterations,
      saddle.counts[0],
      0.05,
    ),
    atMost(
      'velocity by the saddle-point iteration, against CG',
      exact('the same equation'),
      1e-7,
      gap(saddle, jacobi),
    ),
    ...['jacobi', 'ssor', 'eisenstat'].map((pressureSolver) =>
      atMost(
        `velocity by '${pressureSolver}', against sparse LU`,
        exact('the same equation'),
        1e-9,
        gap(direct, stepped(problem, { pressureSolver, tolerance: 1e-10 })),
      ),
    ),
  ];
}

export const studies: Study[] = [
  ...[
    reuse,
    nullities,
    equivalents,
    stretchedCube,
    () => savings('cylinder', cylinderInStream(40, 70), PLANE),
    () => savings('cylinder from Gmsh', cylinderProblem(refined(cylinderMesh(), 'quadrilaterals')), PLANE),
  ].map((run) => ({ run })),
  { long: true, run: () => savings('post on a plate', cylinderInStream(20, 28, 14), SPACE) },
];
