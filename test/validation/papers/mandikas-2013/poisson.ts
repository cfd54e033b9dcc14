// The paper prints no errors of its Poisson solver. The expected ones come from an independent prototype of its scheme.
import { axis, gmres, grid, multigridPoisson, sample, sparseMatrix } from 'padeflow';
import { openDifference } from '../../../../src/elliptic/multigrid/nine-point-scheme.js';
import { forEachEntry } from '../../../../src/kernels/sparse-rows.js';
import { lastOrder, maxDifference } from '../../../support/numbers.js';
import { atLeast, atMost, type Study, within } from '../../check.js';

const PROTOTYPE = 'independent prototype';
/** Both programs stop at this relative residual, which leaves an error of its order in a solution of size 1. */
const ITERATION_ERROR = 1e-10;
const SIZES = [16, 32, 64, 128];
const CASES = [
  { boundary: 'dirichlet', mode: Math.sin, errors: [1.13e-5, 4.84e-7, 2.32e-8, 1.24e-9], cycles: 8 },
  { boundary: 'neumann', mode: Math.cos, errors: [2.37e-5, 9.15e-7, 3.74e-8, 1.73e-9], cycles: 13 },
];

/**
 * The prototype knows the source outside the box, where the solver extrapolates it. This is the source for which the
 * solver's right side equals the prototype's.
 */
function withExactGhosts(line, source) {
  const n = line.cells;
  const difference = openDifference(line);
  const averaging = sparseMatrix({
    shape: [n * n, n * n],
    row(k, add) {
      const [i, j] = [Math.floor(k / n), k % n];
      add(k, 1);
      forEachEntry(difference, i, (other, weight) => add(other * n + j, weight / 12));
      forEachEntry(difference, j, (other, weight) => add(i * n + other, weight / 12));
    },
  });
  const exact = source.data.map((value) => (value * (8 + 4 * Math.cos(Math.PI / n))) / 12);
  source.data.set(gmres(averaging, { tolerance: 1e-14 }).solve(exact));
}

function solve({ boundary, mode }, nx, ny, { exactGhosts = false, ...options } = {}) {
  const g = grid(axis({ cells: nx }), axis({ cells: ny }));
  const [exact, source] = [1, -2 * Math.PI ** 2].map((factor) =>
    sample(g, (x, y) => factor * mode(Math.PI * x) * mode(Math.PI * y), { at: 'centers' }),
  );
  if (exactGhosts) withExactGhosts(g.axes[0], source);
  const solver = multigridPoisson(g, { boundary, ...options });
  return { error: maxDifference(solver.solve(source), exact), ...solver.report };
}

export const studies: Study[] = CASES.map((problem) => ({
  run() {
    const name = problem.boundary;
    const runs = SIZES.map((n) => solve(problem, n, n));
    const cycles = runs.map((run) => run.iterations);
    const factors = runs.flatMap(({ residuals }) =>
      residuals.slice(1).map((value, k) => value / residuals[k]),
    );
    const oblong = [32, 64].map((n) => solve(problem, n, 3 * n).error);
    const [w, full] = ['W', 'full'].map((cycle) => solve(problem, 128, 128, { cycle }).iterations);
    return [
      ...SIZES.map((n, k) =>
        within(
          `${name}, N = ${n}: error with the exact source in the ghosts`,
          PROTOTYPE,
          problem.errors[k],
          solve(problem, n, n, { exactGhosts: true }).error,
          0.01 * problem.errors[k] + ITERATION_ERROR,
        ),
      ),
      atLeast(
        `${name}: order with the source extrapolated`,
        'exact solution',
        3.9,
        lastOrder(runs.map((run) => run.error)),
      ),
      atLeast(`${name}: order with dx = 3 dy`, 'exact solution', 3.7, lastOrder(oblong)),
      atMost(`${name}: V(2,2) cycles to 1e-10`, PROTOTYPE, problem.cycles, Math.max(...cycles)),
      atMost(`${name}: cycles at N = 128, beside N = 32`, 'multigrid theory', cycles[1], cycles[3]),
      atMost(`${name}: worst residual factor of a cycle`, PROTOTYPE, 0.2, Math.max(...factors)),
      atMost(`${name}: W cycles, beside V cycles`, 'multigrid theory', cycles[3], w),
      atMost(`${name}: cycles after a full start, beside V cycles`, 'multigrid theory', cycles[3] - 1, full),
    ];
  },
}));
