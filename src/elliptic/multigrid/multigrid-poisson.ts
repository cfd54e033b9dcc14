import { type ArrayInput, copyInto, copyOf, type DoubleArray, toView, wrap } from '../../core/arrays.js';
import { checkOptions, invalid } from '../../core/checks.js';
import { maxAbs } from '../../core/reductions.js';
import { axis } from '../../grid/axis.js';
import type { Field } from '../../grid/field.js';
import { AXIS_NAMES, type Grid, grid } from '../../grid/grid.js';
import { ProgramBuilder } from '../../kernels/builder.js';
import { runSweeps } from '../../kernels/execution.js';
import { rowsMap } from '../../kernels/line-map.js';
import { scaleRows, sparseRows } from '../../kernels/sparse-rows.js';
import type { IterationReport } from '../../linalg/krylov.js';
import { sparseLU } from '../../linalg/sparse-lu.js';
import {
  acceptDefect,
  checkFiniteField,
  isSingular,
  POISSON_KEYS,
  type PoissonProblem,
  poissonSolver,
  resolveProblem,
} from '../problem.js';
import { weightedSums } from '../solvability.js';
import type { PoissonOptions, PoissonSolveOptions, PoissonSolver } from '../solver.js';
import { CYCLE_KEYS, type CycleOptions, type MultigridSolver, multigrid } from './cycles.js';
import { NinePointLevel } from './nine-point-level.js';
import { boundaryTerms, ninePointWeights, openDifference, schemeWidths } from './nine-point-scheme.js';
import { transferBetween } from './transfer.js';

/** `at` can only be `'centers'`, and `accuracy` only 4; these are the defaults. */
export interface MultigridPoissonOptions extends PoissonOptions, CycleOptions {}

export interface MultigridPoissonSolveOptions extends PoissonSolveOptions {
  /** The first guess. Default 0. */
  readonly initial?: ArrayInput;
}

/** The Neumann closure reaches four cells. */
const FEWEST_CELLS = 4;

function checkSupported({ domain, at }: PoissonProblem): void {
  const other = 'for multigridPoisson; poisson() covers other grids';
  if (at.length !== 2) throw invalid('the number of axes', `2 ${other}`, at.length, 'UNSUPPORTED');
  if (at.includes('nodes')) throw invalid('at', `'centers' ${other}`, at, 'UNSUPPORTED');
  for (const [d, { uniform, cells, mapping }] of domain.axes.entries()) {
    const name = `axis ${AXIS_NAMES[d]}`;
    if (!uniform) throw invalid(name, `uniform ${other}`, mapping?.name ?? 'listed nodes', 'UNSUPPORTED');
    if (cells < FEWEST_CELLS)
      throw invalid(`the cells of ${name}`, `${FEWEST_CELLS} or more`, cells, 'TOO_FEW_CELLS');
  }
}

/** Halves both axes, rounding up, until one is too short. What remains is narrow, and cheap to solve directly. */
function coarsenings(fine: Grid): Grid[] {
  const halves = fine.axes.map(({ cells, from, to, periodic }) => ({
    cells: Math.ceil(cells / 2),
    from,
    to,
    periodic,
  }));
  if (halves.some(({ cells }) => cells < FEWEST_CELLS)) return [fine];
  return [fine, ...coarsenings(grid(axis(halves[0]), axis(halves[1])))];
}

/** A singular problem is bordered by the constant vector, which takes up what round-off leaves of the defect. */
function directSolve(level: NinePointLevel, singular: boolean): (x: Float64Array, rhs: Float64Array) => void {
  const { size } = level;
  const rowOf = level.rowFunction();
  const factors = sparseLU(
    sparseRows(size + +singular, size + +singular, (i, add) => {
      if (i === size) return add(0, 1);
      rowOf(i, add);
      if (singular) add(size, 1);
    }),
  );
  const out = new Float64Array(factors.size);
  const solution = out.subarray(0, size);
  return (x, rhs) => {
    out.fill(0).set(rhs);
    factors.solve(out, { out });
    x.set(solution);
  };
}

/** Returns the cycles for a shift. The last ones are kept. */
export function cyclesOf(problem: PoissonProblem, options: CycleOptions): (shift: number) => MultigridSolver {
  const { at, sides, execution } = problem;
  const grids = coarsenings(problem.domain);
  // In the scheme's own widths, restriction keeps the solvability condition of a singular or nearly singular problem.
  const transfers = grids
    .slice(1)
    .map((coarse, k) =>
      transferBetween(grids[k], coarse, at, sides, execution, (line, _, pair) => schemeWidths(line, pair)),
    );
  const build = (shift: number): { shift: number; solver: MultigridSolver } => {
    const levels = grids.map(({ axes }) => new NinePointLevel(axes, sides, shift, execution));
    const solveCoarsest = directSolve(levels[levels.length - 1], isSingular(sides, shift));
    const operatorNorm = shift + 48 * ninePointWeights(grids[0].axes, 0).cross;
    return { shift, solver: multigrid({ ...options, levels, transfers, solveCoarsest, operatorNorm }) };
  };
  let last = build(problem.shift);
  return (shift) => {
    if (shift !== last.shift) last = build(shift);
    return last.solver;
  };
}

/** Returns the function that writes the right side of the scheme, f + (δx f + δy f) / 12. */
function averaging({ domain, execution }: PoissonProblem): (f: DoubleArray, out: DoubleArray) => void {
  const programs = domain.axes.map((line) => {
    const builder = new ProgramBuilder();
    builder.addTo(
      1,
      builder.apply(rowsMap(scaleRows(openDifference(line), 1 / 12)), builder.load(0, line.cells)),
    );
    return builder.build();
  });
  return (f, out) => {
    copyInto(out, f);
    runSweeps(
      programs.map((program, dim) => ({ program, dim, fields: [f, out] })),
      execution,
    );
  };
}

/**
 * The fourth-order compact nine-point scheme at the cell centers of a uniform 2D grid, solved by multigrid with zebra
 * lines: Mandikas, Mathioudakis, Papadopoulou and Kampanis (2013). Time and memory are linear in the cells, for any
 * number of them from 4 per axis, any ratio of spacings and any conditions.
 *
 * @example
 * const solver = multigridPoisson(grid(axis({ cells: 64 }), axis({ cells: 64 })), { boundary: 'dirichlet' });
 * const p = solver.solve(source);
 * solver.report.iterations;
 */
export function multigridPoisson(
  domain: Grid,
  options: MultigridPoissonOptions = {},
): PoissonSolver<Grid, ArrayInput, Field, MultigridPoissonSolveOptions> {
  checkOptions('multigridPoisson options', options, [...POISSON_KEYS, ...CYCLE_KEYS]);
  const problem = resolveProblem(domain, { ...options, at: options.at ?? 'centers' }, [4], CYCLE_KEYS);
  checkSupported(problem);
  const { shape, sides } = problem;
  const { cycle, preSmoothing, postSmoothing, tolerance, maxIterations } = options;
  const cyclesFor = cyclesOf(problem, { cycle, preSmoothing, postSmoothing, tolerance, maxIterations });
  const average = averaging(problem);
  const forBoundaryTerms = boundaryTerms(domain.axes, sides);
  const weights = domain.axes.map((line, d) =>
    schemeWidths(line, sides[d]).map((width) => width / (line.to - line.from)),
  );
  const field = wrap(new Float64Array(shape[0] * shape[1]), shape);
  const b = field.data;
  const removeMean = (): number => {
    const [mean] = weightedSums(field, weights);
    for (let k = 0; k < b.length; k++) b[k] -= mean;
    return mean;
  };
  return poissonSolver<MultigridPoissonSolveOptions>(
    'multigridPoisson',
    problem,
    (call, { initial }) => {
      checkFiniteField('rhs', call.rhs);
      const guess = initial === undefined ? undefined : copyOf(toView('initial', initial, shape)).data;
      const singular = isSingular(sides, call.shift);
      average(call.rhs, field);
      let size = singular ? weightedSums(field, weights)[1] : 0;
      forBoundaryTerms(call.faces, call.shift, (cell, term) => {
        b[cell] += term;
        size += Math.abs(term) / b.length;
      });
      const defect = singular ? removeMean() : 0;
      if (singular) {
        acceptDefect(problem, call, defect, size);
        // The round-off of a large defect is itself a defect.
        removeMean();
        if (maxAbs(b) <= 16 * Number.EPSILON * Math.abs(defect)) b.fill(0);
      }
      const cycles = cyclesFor(call.shift);
      cycles.solve(b, { initial: guess, out: b });
      if (singular) removeMean();
      copyInto(call.out, field);
      return { defect, ...(cycles.report as IterationReport) };
    },
    ['initial'],
  );
}
