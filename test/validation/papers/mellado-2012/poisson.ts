// Mellado and Ansorge (2012), sections 2 to 4: the first-order and the factorized solver.
import {
  axis,
  factorizedIntegrator,
  factorizedPoisson,
  factorizedProjection,
  grid,
  sample,
  tanhMapping,
} from 'padeflow';
import { firstOrderSystem, rowOf } from '../../../../src/elliptic/factorized/first-order.js';
import { boundedPair } from '../../../../src/elliptic/factorized/schemes.js';
import { LineRunner } from '../../../../src/kernels/along.js';
import { rowsMap } from '../../../../src/kernels/line-map.js';
import { forEachEntry, sparseRows, transposeRows } from '../../../../src/kernels/sparse-rows.js';
import { eigenDense, factorDense, solveColumns } from '../../../../src/linalg/dense.js';
import { solveMap } from '../../../../src/linalg/solve-map.js';
import {
  flat,
  lastOrder,
  maxDifference,
  maxNorm,
  randomArray,
  randomLine,
} from '../../../support/numbers.js';
import { atLeast, atMost, published, type Study, within, withinRelative } from '../../check.js';

const PAPER = 'Mellado and Ansorge (2012)';
const TABLE = published(`${PAPER}, Table 2`);
const SCHEMES = ['35653', '343', '121'] as const;

const asFunction = (map) => {
  const runner = new LineRunner(map, { backend: 'typescript', pool: undefined });
  return (line) => runner.applyToLine(line, new Float64Array(map.outputs));
};
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** The 2-norm of a map, by power iteration. Where the top singular values cluster it is low by about 1 / (4 · steps). */
function norm(toMap, matrix) {
  const [forward, back] = [matrix, transposeRows(matrix)].map((each) => asFunction(toMap(each)));
  let line = randomLine(matrix.rowCount);
  let square = 0;
  for (let step = 0; step < 1000; step++) {
    const next = back(forward(line));
    square = Math.sqrt(dot(next, next));
    line = next.map((value) => value / square);
  }
  return Math.sqrt(square);
}
const inverse = (matrix) => solveMap('the matrix', matrix);

/** A, A₂₂ᴿ and B₂₂ᴿ with a spacing of 1. The last two are in reversed order, which changes no norm or eigenvalue. */
function matrices(scheme, n) {
  const pair = boundedPair(axis({ cells: n - 1, to: n - 1 }), scheme);
  const { fixed, decaying } = firstOrderSystem(pair, 0);
  const [reducedA, reducedB] = [decaying, fixed].map((matrix) =>
    sparseRows(n - 1, n - 1, (i, add) => forEachEntry(matrix, i, (j, weight) => j < n - 1 && add(j, weight))),
  );
  return { a: pair.left, reducedA, reducedB };
}

function table2() {
  const n = 512;
  const names = ['cond(B22R) / (n - 1)', '|B22R|', 'cond(A)', '|A|', 'γ1', 'γ2 / (n - 1)'];
  const printed = {
    35653: [35.2, 3.29, 15.2, 2.49, 11.3, 0.231],
    343: [20.2, 3.35, 14.6, 2.48, 8.0, 0.333],
    121: [1.93, 1.51, 1, 1, 2.0, 1.0],
  };
  return SCHEMES.flatMap((scheme) => {
    const { a, reducedB } = matrices(scheme, n);
    const [normA, normB] = [norm(rowsMap, a), norm(rowsMap, reducedB)];
    const solve = asFunction(inverse(reducedB));
    const columns = Array.from({ length: n - 1 }, (_, j) => solve(new Float64Array(n - 1).fill(1, j, j + 1)));
    const line = axis({ cells: n - 1 });
    const q = factorizedIntegrator(line, { scheme }).solve(new Float64Array(n).fill(1, n - 1));
    const back = factorizedIntegrator(line, { scheme, known: 'end' });
    const actual = [
      (normB * norm(inverse, reducedB)) / (n - 1),
      normB,
      normA * norm(inverse, a),
      normA,
      Math.sqrt(Math.max(...columns.map((column) => dot(column, column))) / (n - 1)),
      q[n - 1] - back.derivative.apply(back.solve(q))[n - 1],
    ];
    // The table has three digits, and its entries are fits or limits over n.
    return names.map((name, k) =>
      withinRelative(`(${scheme}) ${name}`, TABLE, printed[scheme][k], actual[k], 0.005),
    );
  });
}

const solution = (x) => Math.exp(x) * Math.sin(3 * x);
const slope = (x) => Math.exp(x) * (Math.sin(3 * x) + 3 * Math.cos(3 * x));
const source = (x) => Math.exp(x) * (6 * Math.cos(3 * x) - 12 * Math.sin(3 * x));

/** p = eˣ sin 3x with λ = 2 and Neumann ends. */
function helmholtz(scheme, n) {
  const g = grid(axis({ cells: n - 1 }));
  const solver = factorizedPoisson(g, { scheme, shift: 4, boundary: 'neumann' });
  const p = flat(solver.solve(sample(g, source), { boundaryValues: { x: [-slope(0), slope(1)] } }));
  return { line: g.axes[0], p, error: maxDifference(p, sample(g, solution)) };
}

function exactness() {
  const residuals = [33, 257].map((n) => {
    const { line, p } = helmholtz('35653', n);
    const { derivative } = factorizedIntegrator(line);
    const first = derivative.apply(p);
    const residual = derivative
      .apply(first)
      .map((second, j) =>
        j % (n - 1) === 0 ? first[j] - slope(line.nodes[j]) : second - 4 * p[j] - source(line.nodes[j]),
      );
    const bound = n * n * Number.EPSILON * maxNorm(line.nodes.map(source));
    return atMost(
      `residual of eqs 1 and 2, n = ${n}`,
      published(`${PAPER}, section 4.2: of size n² ε`),
      bound,
      maxNorm(residual),
    );
  });
  const projections = [undefined, tanhMapping(2)].map((mapping) => {
    const across = axis({ cells: 24, periodic: true });
    const g = grid(across, across, axis({ cells: 64, mapping }));
    const { apply, derivatives } = factorizedProjection(g);
    const velocity = [1, 2, 3].map((seed) => randomArray(g.shape(), seed));
    const divergence = () => {
      const [x, y, z] = velocity.map((u, dim) =>
        flat(derivatives[dim].apply(u, { dim }).lo(0, 0, 1).hi(24, 24, 63)),
      );
      return maxNorm(x.map((value, i) => value + y[i] + z[i]));
    };
    const before = divergence();
    apply(velocity, { out: velocity });
    const name = `divergence left of a random field, ${mapping ? 'stretched' : 'uniform'}`;
    return atMost(name, published(`${PAPER}, eq. 31`), 1e-12, divergence() / before);
  });
  return [...residuals, ...projections];
}

function convergence() {
  const quadrature = (n) => {
    const line = axis({ cells: n - 1 });
    return maxDifference(factorizedIntegrator(line).solve(line.nodes.map(slope)), line.nodes.map(solution));
  };
  const errors = {
    '(35653) Helmholtz': (n) => helmholtz('35653', n).error,
    '(343) Helmholtz': (n) => helmholtz('343', n).error,
    '(35653) quadrature': quadrature,
  };
  return Object.entries(errors).map(([name, errorAt]) =>
    within(
      `${name}: order from 65 to 129 nodes, to an error of ${errorAt(129).toExponential(1)}`,
      published(`${PAPER}, sections 3.3 and 4.2`),
      4,
      lastOrder([65, 129].map(errorAt)),
      0.05,
    ),
  );
}

function spectrum() {
  const dense = (matrix) =>
    Float64Array.from(Array.from({ length: matrix.rowCount }, (_, i) => [...rowOf(matrix, i)]).flat());
  return SCHEMES.flatMap((scheme) =>
    [32, 128].map((n) => {
      const { reducedA, reducedB } = matrices(scheme, n);
      const least = eigenDense(solveColumns(factorDense(dense(reducedA), n - 1), dense(reducedB)), n - 1)
        .real[0];
      const name = `(${scheme}) least real part of the spectrum, n = ${n}`;
      return atLeast(name, published(`${PAPER}, section 3.4: positive`), 1e-12, least);
    }),
  );
}

export const studies: Study[] = [table2, exactness, convergence, spectrum].map((run) => ({ run }));
