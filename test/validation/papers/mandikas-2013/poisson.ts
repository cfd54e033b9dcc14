// The paper prints no errors or counts of cycles for its Poisson solver.
import { axis, grid, multigridPoisson, sample } from 'padeflow';
import { atMost, exact, pinned, type Study, within, withinRelative } from '../../check.js';

const CASES = [
  { boundary: 'dirichlet', mode: Math.sin, cycles: 8 },
  { boundary: 'neumann', mode: Math.cos, cycles: 7 },
];

/** `error` is that of the mode's amplitude. It keeps its sign, so that it can be extrapolated. */
function solve({ boundary, mode }, nx, ny, options = {}) {
  const g = grid(axis({ cells: nx }), axis({ cells: ny }));
  const [solution, source] = [1, -2 * Math.PI ** 2].map((factor) =>
    sample(g, (x, y) => factor * mode(Math.PI * x) * mode(Math.PI * y), { at: 'centers' }),
  );
  const solver = multigridPoisson(g, { boundary, ...options });
  const p = solver.solve(source).data;
  const part = (values) => solution.data.reduce((sum, value, k) => sum + value * values[k], 0);
  return { error: part(p) / part(solution.data) - 1, ...solver.report };
}

/**
 * The limit of N⁴ times the error on N × aspect N cells. The walls add a term of order 5, which extrapolation removes;
 * that of order 6 leaves a few percent.
 */
function errorConstant(problem, aspect) {
  const [coarse, fine] = [64, 128].map(
    (n) => n ** 4 * solve(problem, n, aspect * n, { tolerance: 1e-12 }).error,
  );
  return 2 * fine - coarse;
}

/** The same from the symbol of the nine-point scheme. */
const predictedConstant = (aspect) => Math.PI ** 4 * ((1 + aspect ** -4) / 480 - aspect ** -2 / 144);

export const studies: Study[] = CASES.map((problem) => ({
  run() {
    const name = problem.boundary;
    const [coarse, fine] = [32, 256].map((n) => solve(problem, n, n).iterations);
    return [
      ...[1, 3].map((aspect) =>
        withinRelative(
          `${name}, dx / dy = ${aspect}: limit of N⁴ times the error of the amplitude`,
          exact('the truncation error of the nine-point scheme'),
          predictedConstant(aspect),
          errorConstant(problem, aspect),
          0.03,
        ),
      ),
      atMost(
        `${name}: cycles at N = 256, beside N = 32`,
        exact('multigrid converges at a rate free of N'),
        coarse,
        fine,
      ),
      within(`${name}: V(2,2) cycles to 1e-10, N = 32`, pinned('our output'), problem.cycles, coarse, 0),
    ];
  },
}));
