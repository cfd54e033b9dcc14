// §3: the pressure operator, its stabilization and the ways to solve with it.
import {
  axis,
  conjugateGradient,
  fixedPressure,
  grid,
  gridMesh,
  inflow,
  noSlip,
  sparseLU,
  transformMesh,
  unstructuredMesh,
} from 'padeflow';
import { faceCorners } from '../../../../src/flow/methods/christon-2002/boundary-nodes.js';
import { velocityConstraints } from '../../../../src/flow/methods/christon-2002/constraints.js';
import { EarlierSolutions } from '../../../../src/flow/methods/christon-2002/earlier-solutions.js';
import { elementsOf } from '../../../../src/flow/methods/christon-2002/elements.js';
import { pressureOperator } from '../../../../src/flow/methods/christon-2002/pressure-operator.js';
import { elementProjection } from '../../../../src/flow/methods/christon-2002/projection.js';
import { meshBoundary } from '../../../../src/flow/parts/mesh/boundary.js';
import { checkProblem } from '../../../../src/flow/problem/check-problem.js';
import { sparseProduct } from '../../../../src/linalg/sparse-matrix.js';
import { cubeMesh, squareMesh } from '../../../support/meshes.js';
import { maxDifference, maxNorm, randomLine } from '../../../support/numbers.js';
import { atLeast, atMost, type Study, within, withinRelative } from '../../check.js';

const prototype = 'an independent prototype';
const rectangles = (across, up) => gridMesh(grid(axis({ cells: across }), axis({ cells: up })));
const closedBox = (domain) => ({
  domain,
  viscosity: 1,
  boundary: Object.fromEntries(domain.boundaryNames.map((name) => [name, noSlip()])),
});

/** The parts of `stabilizedElements` that project, with the paper's scaling of the jumps. */
function partsOf(problem) {
  const boundary = meshBoundary(checkProblem(problem));
  const elements = elementsOf(problem.domain);
  const constraints = velocityConstraints(
    problem.domain,
    faceCorners(problem.domain, boundary),
    boundary.closed,
  );
  const operator = (stabilization, jumpWeight = 0.05) =>
    pressureOperator(elements, constraints.matrix, { stabilization, jumpWeight, jumpFloor: 0 });
  /** A function that projects a copy of a velocity, after imposing the boundary conditions. */
  const projector = (matrices, pressureSolver, tolerance, reuse = 0) => {
    const earlier = reuse > 0 ? new EarlierSolutions(matrices.stabilized, reuse) : undefined;
    const project = elementProjection(
      elements,
      matrices,
      boundary.closed,
      { pressureSolver, tolerance },
      earlier,
    );
    return (given) => {
      const velocity = given.slice();
      constraints.impose(velocity, 0);
      return { velocity, iterations: project(velocity, new Float64Array(problem.domain.cellCount)) };
    };
  };
  return { elements, constraints, operator, projector };
}

function reuse() {
  const mesh = rectangles(48, 32);
  const { operator, projector } = partsOf(closedBox(mesh));
  const [matrices, [x, y]] = [operator('global'), mesh.coordinates];
  const blobs = Array.from({ length: 60 }, (_, n) =>
    new Float64Array(2 * mesh.nodeCount).map((_, k) =>
      k < mesh.nodeCount
        ? Math.exp(
            -((x[k] - 0.5 - 0.25 * Math.cos(0.05 * n)) ** 2 + (y[k] - 0.5 - 0.25 * Math.sin(0.05 * n)) ** 2) /
              0.01,
          )
        : 0,
    ),
  );
  return Object.entries({ jacobi: [105.0, 72.8, 57.5, 42.9], ssor: [40.0, 23.8, 19.3, 14.8] }).flatMap(
    ([solver, expected]) =>
      [0, 5, 10, 25].map((count, k) => {
        const project = projector(matrices, solver, 1e-5, count);
        const mean = blobs.reduce((sum, blob) => sum + project(blob).iterations, 0) / blobs.length;
        return withinRelative(
          `circling blob, 48 × 32, ${solver}, N = ${count}: mean iterations`,
          prototype,
          expected[k],
          mean,
          0.15,
        );
      }),
  );
}

/** SSOR iterations without stabilization, with the global one and with the local one. */
function savings(problem, velocity, tolerance) {
  const { operator, projector } = partsOf(problem);
  return ['none', 'global', 'local'].map(
    (kind) => projector(operator(kind), 'ssor', tolerance)(velocity).iterations,
  );
}

function stretchedCube() {
  const mesh = transformMesh(cubeMesh(16), (...point) =>
    point.map((x) => (1 + Math.tanh(1.5 * (2 * x - 1)) / Math.tanh(1.5)) / 2),
  );
  const [none, ...stabilized] = savings(closedBox(mesh), randomLine(3 * mesh.nodeCount), 1e-10);
  const source = 'Christon (2002), §3: a factor of 6 to 10 on meshes that it does not give';
  return ['global', 'local'].map((kind, k) =>
    atLeast(
      `stretched 16³ cube: saving by ${kind} stabilization, ${none} to ${stabilized[k]} iterations`,
      source,
      4,
      none / stabilized[k],
    ),
  );
}

/** A structured mesh round a cylinder of diameter 1, out to 15 diameters, in a stream along x. */
function cylinderInStream(rings, spokes) {
  const node = (ring, spoke) => ring * spokes + (spoke % spokes);
  const coordinates = [Math.cos, Math.sin].map((wave) =>
    Array.from(
      { length: (rings + 1) * spokes },
      (_, k) => 0.5 * 30 ** (Math.floor(k / spokes) / rings) * wave((2 * Math.PI * k) / spokes),
    ),
  );
  const cells = Array.from({ length: rings * spokes }, (_, k) => {
    const ring = Math.floor(k / spokes);
    return [node(ring, k), node(ring + 1, k), node(ring + 1, k + 1), node(ring, k + 1)];
  });
  const boundaries = { cylinder: (x, y) => Math.hypot(x, y) < 1, exit: (x) => x > 7.5 };
  const boundary = { cylinder: noSlip(), exit: fixedPressure(), unnamed: inflow([1, 0]) };
  return { domain: unstructuredMesh({ coordinates, cells, boundaries }), viscosity: 0.01, boundary };
}

/** The paper goes to 1e-12, which on the finer meshes is below the round-off of the true residual. */
function cylinder(levels) {
  const problem = cylinderInStream(40 << levels, 70 << levels);
  const mesh = problem.domain;
  const [none, ...stabilized] = savings(problem, randomLine(2 * mesh.nodeCount), 1e-10);
  return ['global', 'local'].map((kind, k) =>
    atMost(
      `cylinder, ${mesh.cellCount} elements, to 1e-10: iterations with ${kind} stabilization, fewer than without`,
      'Christon (2002), Figure 3: about 20% fewer',
      none - 1,
      stabilized[k],
    ),
  );
}

function nullities() {
  return [
    ['8 × 8 squares', squareMesh(8), 2, 2],
    ['cells of 2 : 1', rectangles(8, 4), 2, 1],
    ['4³ cubes', cubeMesh(4), 11, 1],
    ['6³ cubes', cubeMesh(6), 17, 1],
  ].flatMap(([name, mesh, before, after]) => {
    const { consistent, stabilized } = partsOf(closedBox(mesh)).operator('global');
    const nullity = (matrix) => sparseLU(matrix, { allowSingular: true }).nullity;
    return [
      within(`${name}: nullity of A`, prototype, before, nullity(consistent), 0),
      within(`${name}: nullity of A + S`, prototype, after, nullity(stabilized), 0),
    ];
  });
}

function equivalents() {
  const mesh = transformMesh(squareMesh(12), (x, y) => [x, (y + y * y) / 2]);
  const { elements, constraints, operator, projector } = partsOf(closedBox(mesh));
  const [plain, stabilized] = [operator('none'), operator('global')];
  const [velocity, rhs] = [randomLine(2 * mesh.nodeCount), new Float64Array(mesh.cellCount)];
  constraints.impose(velocity, 0);
  sparseProduct(elements.inflow, velocity, rhs);
  const tolerance = (1e-8 * Math.sqrt(rhs.length)) / Math.hypot(...rhs);
  const solver = conjugateGradient(plain.consistent, { tolerance });
  solver.solve(rhs);
  const [ssor, eisenstat] = ['ssor', 'eisenstat'].map((name) => projector(stabilized, name, 1e-10)(velocity));
  return [
    withinRelative(
      'saddle-point iterations to an rms divergence of 1e-8, against those of CG',
      'Christon (2002), §3',
      solver.report.iterations,
      projector(plain, 'saddlePoint', tolerance)(velocity).iterations,
      0.05,
    ),
    atMost(
      "difference between the velocities from SSOR and Eisenstat's form",
      'exact equivalence',
      1e-8,
      maxDifference(ssor.velocity, eisenstat.velocity) / maxNorm(velocity),
    ),
  ];
}

export const studies: Study[] = [
  ...[reuse, stretchedCube, nullities, equivalents, () => cylinder(0), () => cylinder(1)].map((run) => ({
    run,
  })),
  { long: true, run: () => cylinder(2) },
];
