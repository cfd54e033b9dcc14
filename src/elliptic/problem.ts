// What every solver on a tensor grid shares: checked options, and the checks around one solve.
import {
  type ArrayInput,
  copyOf,
  type DoubleArray,
  forEachIndex,
  overlap,
  sameLayout,
  toOutput,
  toView,
  wrap,
  zeros,
} from '../core/arrays.js';
import { checkChoice, checkFinite, checkNonNegative, checkOptions, invalid } from '../core/checks.js';
import type { Location } from '../grid/axis.js';
import { checkLocated, type Field, locate } from '../grid/field.js';
import { checkGrid, type Grid, locationsOf } from '../grid/grid.js';
import { EXECUTION_KEYS, type Execution, resolveExecution } from '../kernels/execution.js';
import { type Faces, replaceFaces, resolveSides, type SidePair, sampleFaces } from './sides.js';
import { checkDefect, truncationLevel, weightedSums } from './solvability.js';
import type { PoissonOptions, PoissonReport, PoissonSolveOptions, PoissonSolver } from './solver.js';

/** Checked options. */
export interface PoissonProblem {
  readonly domain: Grid;
  readonly at: readonly Location[];
  readonly shape: readonly number[];
  readonly accuracy: number;
  readonly shift: number;
  readonly sides: readonly SidePair[];
  readonly faces: Faces;
  readonly incompatible: 'error' | 'project';
  readonly execution: Execution;
}

/** The checked arguments of one solve. */
export interface SolveCall {
  readonly rhs: DoubleArray;
  /** Either `rhs` itself or apart from it. Leave it untouched until nothing can fail. */
  readonly out: DoubleArray;
  readonly faces: Faces;
  readonly shift: number;
}

export const POISSON_KEYS = [
  'at',
  'accuracy',
  'boundary',
  'shift',
  'incompatible',
  ...EXECUTION_KEYS,
] as const;

/**
 * @param accuracies Those that the solver has, with the default last.
 * @param extraKeys Options that the solver checks itself.
 */
export function resolveProblem(
  domain: Grid,
  options: PoissonOptions,
  accuracies: readonly number[] = [2, 4, 6],
  extraKeys: readonly string[] = [],
): PoissonProblem {
  checkGrid('domain', domain);
  checkOptions('Poisson options', options, [...POISSON_KEYS, ...extraKeys]);
  const at = Object.freeze(locationsOf(options.at ?? 'nodes', domain.axes.length));
  const sides = resolveSides(domain, options.boundary);
  return {
    domain,
    at,
    shape: domain.shape(at),
    accuracy: checkChoice('accuracy', options.accuracy ?? accuracies.at(-1), accuracies, 'UNSUPPORTED'),
    shift: checkNonNegative('shift', options.shift ?? 0),
    sides,
    faces: sampleFaces(domain, at, sides),
    incompatible: checkChoice('incompatible', options.incompatible ?? 'error', ['error', 'project']),
    execution: resolveExecution(options),
  };
}

export function checkCells(name: string, cells: number, least: number): void {
  if (cells < least)
    throw invalid(`cells of ${name}`, `at least ${least} with these options`, cells, 'TOO_FEW_CELLS');
}

/** Whether constants solve the homogeneous problem. */
export function isSingular(sides: readonly SidePair[], shift: number): boolean {
  return shift === 0 && sides.every((pair) => !pair || pair.every(({ alpha }) => alpha === 0));
}

const fewestCells = ({ axes }: Grid): number =>
  Math.min(...axes.map((line) => (line.periodic ? Infinity : line.cells)));

/** Whether a defect needs no closer look at the data. `size` may give a lower bound. */
export function surelyTruncation(problem: PoissonProblem, defect: number, size: () => number): boolean {
  if (problem.incompatible === 'project') return true;
  return Math.abs(defect) <= truncationLevel([], fewestCells(problem.domain), problem.accuracy) * size();
}

/** Applies the problem's policy to the defect of a singular solve. See `checkDefect` for the two figures. */
export function acceptDefect(problem: PoissonProblem, call: SolveCall, defect: number, size: number): void {
  if (surelyTruncation(problem, defect, () => size)) return;
  checkDefect(defect, size, () => {
    const faces = call.faces.flatMap((pair, dim) => {
      const shape = problem.shape.filter((_, d) => d !== dim);
      return pair.flatMap((face) => (face && shape.length > 0 ? [wrap(face, shape)] : []));
    });
    return truncationLevel([call.rhs, ...faces], fewestCells(problem.domain), problem.accuracy);
  });
}

/** Names the first value of a field that is not finite. */
export function checkFiniteField(name: string, field: DoubleArray): void {
  const ones = field.shape.map((count) => new Float64Array(count).fill(1));
  if (Number.isFinite(weightedSums(field, ones)[1])) return;
  forEachIndex(field.shape, (index) => checkFinite(`${name}[${index.join(', ')}]`, field.get(...index)));
}

/**
 * Wraps the arithmetic of a solver in the public interface.
 *
 * @param run Must refuse an `rhs` that is not finite (`checkFiniteField`), if no sum of its own shows that.
 * @param extraKeys Solve options that `run` checks itself.
 */
export function poissonSolver<Options extends PoissonSolveOptions = PoissonSolveOptions>(
  name: string,
  problem: PoissonProblem,
  run: (call: SolveCall, options: Options) => PoissonReport,
  extraKeys: readonly string[] = [],
): PoissonSolver<Grid, ArrayInput, Field, Options> {
  const { domain, at, shape, accuracy } = problem;
  const keys = ['out', 'boundaryValues', 'shift', ...extraKeys];
  let report: PoissonReport | undefined;
  return Object.freeze({
    name,
    domain,
    at,
    accuracy,
    shift: problem.shift,
    get report(): PoissonReport | undefined {
      return report;
    },
    solve(input: ArrayInput, options: Options = {} as Options): Field {
      checkOptions('solve options', options, keys);
      at.forEach((location, dim) => {
        checkLocated('rhs', input, dim, location);
        checkLocated('out', options.out, dim, location);
      });
      const source = toView('rhs', input, shape);
      const out = options.out === undefined ? zeros(shape) : toOutput('out', options.out, shape);
      const shift = checkNonNegative('shift', options.shift ?? problem.shift);
      const faces =
        options.boundaryValues === undefined
          ? problem.faces
          : replaceFaces(domain, at, problem.faces, options.boundaryValues);
      const rhs = overlap(source, out) && !sameLayout(source, out) ? copyOf(source) : source;
      report = Object.freeze(run({ rhs, out, faces, shift }, options));
      return locate(out, at);
    },
  });
}
