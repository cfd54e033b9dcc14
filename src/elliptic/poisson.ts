// The direct solvers on tensor grids, and the choice among them.
import { checkChoice } from '../core/checks.js';
import { PadeflowError } from '../core/errors.js';
import type { BlockDomain } from '../grid/blocks/domain.js';
import type { CurvilinearGrid } from '../grid/curvilinear/domain.js';
import { AXIS_NAMES, type AxisName, type Grid } from '../grid/grid.js';
import {
  type InfluenceMatrixPoissonOptions,
  type InfluenceMatrixPoissonSolver,
  influenceMatrixPoisson,
} from './blocks/poisson.js';
import {
  type CurvilinearPoissonOptions,
  type CurvilinearPoissonSolver,
  curvilinearPoisson,
} from './curvilinear/poisson.js';
import { fitsMirrors } from './mirror-axis.js';
import { hasThreeModes } from './mirror-basis.js';
import { type PoissonProblem, resolveProblem } from './problem.js';
import { separableSolver, type Treatment } from './separable.js';
import type { PoissonOptions, PoissonSolver } from './solver.js';

export interface BandedPoissonOptions extends PoissonOptions {
  /** A bounded axis, along which the solver uses a banded solve. */
  readonly bandedAxis?: AxisName;
}

/** The axes that are stretched or have a Robin side, which no transform diagonalizes, from the shortest up. */
function hardDims({ domain, sides }: PoissonProblem): number[] {
  const { axes } = domain;
  return [...axes.keys()]
    .filter((dim) => !axes[dim].uniform || !fitsMirrors(sides[dim]))
    .sort((a, b) => axes[a].cells - axes[b].cells);
}

const isSpectral = ({ domain, sides }: PoissonProblem, dim: number): boolean =>
  hasThreeModes(domain.axes[dim]) && fitsMirrors(sides[dim]);

const boundedOf = ({ domain }: PoissonProblem, dims: readonly number[]): number[] =>
  dims.filter((dim) => !domain.axes[dim].periodic && !domain.axes[dim].mapping?.unbounded);

function refuse(name: string, needs: string, dim: number): PadeflowError {
  const message = `${name} needs ${needs}, which axis ${AXIS_NAMES[dim]} does not fit; use poisson() or diagonalizationPoisson()`;
  return new PadeflowError('UNSUPPORTED', message);
}

function bandedDim(problem: PoissonProblem, name: AxisName | undefined): number | undefined {
  if (name === undefined) return undefined;
  const choices = boundedOf(problem, [...problem.at.keys()]).map((dim) => AXIS_NAMES[dim]);
  if (choices.length === 0)
    throw new PadeflowError('INVALID_ARGUMENT', 'bandedAxis must be left out when no axis is bounded');
  return AXIS_NAMES.indexOf(checkChoice('bandedAxis', name, choices));
}

/** A banded solve along `banded`, eigenvectors along the rest of `dense`, and transforms elsewhere. */
function build(
  name: string,
  problem: PoissonProblem,
  banded?: number,
  dense: readonly number[] = [],
): PoissonSolver {
  const treatments = problem.at.map(
    (_, dim): Treatment => (dim === banded ? 'banded' : dense.includes(dim) ? 'eigenvectors' : 'transform'),
  );
  return separableSolver(name, problem, treatments);
}

/**
 * Solves (Laplacian - shift) p = rhs with FFTs and cosine and sine transforms, in O(N log N). Every axis must be
 * uniform, with periodic, Dirichlet or Neumann sides. Corrections at the sides keep the order for any smooth solution.
 *
 * @example
 * transformPoisson(g, { at: 'centers', boundary: 'neumann' }).solve(rhs);
 */
export function transformPoisson(domain: Grid, options: PoissonOptions = {}): PoissonSolver {
  const problem = resolveProblem(domain, options);
  const [hard] = hardDims(problem);
  if (hard !== undefined) throw refuse('transformPoisson', 'uniform axes without Robin sides', hard);
  return build('transformPoisson', problem);
}

/**
 * Transforms along all axes but one, and a banded solve along that one, in O(N log N). The banded axis is bounded,
 * and may have any nodes and Robin sides. By default it is the axis that needs it, or else the last bounded one.
 *
 * @example
 * bandedPoisson(channel, { boundary: { y: 'dirichlet' } }).solve(rhs);
 */
export function bandedPoisson(domain: Grid, options: BandedPoissonOptions = {}): PoissonSolver {
  const problem = resolveProblem(domain, options, undefined, ['bandedAxis']);
  const hard = hardDims(problem);
  const banded =
    bandedDim(problem, options.bandedAxis) ?? boundedOf(problem, [...problem.at.keys(), ...hard]).at(-1);
  const misfit = banded === undefined ? 0 : hard.find((dim) => dim !== banded);
  if (misfit !== undefined)
    throw refuse('bandedPoisson', 'one bounded axis, and the others uniform without Robin sides', misfit);
  return build('bandedPoisson', problem, banded);
}

/**
 * The solver of Laizet and Lamballais (2009), section 5: transforms along every axis, and a pentadiagonal system
 * for each line of modes along the one axis with a `threeModeMapping`, in O(N log N). That axis may be periodic.
 *
 * @example
 * const y = axis({ cells: 64, mapping: threeModeMapping(0.2) });
 * stretchedSpectralPoisson(grid(x, y), { at: 'centers', boundary: 'neumann' }).solve(rhs);
 */
export function stretchedSpectralPoisson(domain: Grid, options: PoissonOptions = {}): PoissonSolver {
  const problem = resolveProblem(domain, options);
  const misfit = hardDims(problem).find((dim, k) => k > 0 || !isSpectral(problem, dim));
  if (misfit !== undefined)
    throw refuse(
      'stretchedSpectralPoisson',
      'uniform axes but for one with a threeModeMapping, and no Robin sides',
      misfit,
    );
  return build('stretchedSpectralPoisson', problem);
}

/**
 * Matrix diagonalization, as in Vedy et al. (2003), section 2.4.3: FFTs along uniform periodic axes and eigenvectors
 * along the others, for any nodes and sides. An axis of n points costs O(n) per point, and O(n³) at set-up; n is at
 * most 4095. `bandedAxis` spares one axis both.
 *
 * @example
 * diagonalizationPoisson(g, { boundary: { kind: 'robin', alpha: 2, beta: 1 } }).solve(rhs);
 */
export function diagonalizationPoisson(domain: Grid, options: BandedPoissonOptions = {}): PoissonSolver {
  const problem = resolveProblem(domain, options, undefined, ['bandedAxis']);
  const dense = [...hardDims(problem), ...boundedOf(problem, [...problem.at.keys()])];
  return build('diagonalizationPoisson', problem, bandedDim(problem, options.bandedAxis), dense);
}

/**
 * Solves (Laplacian - shift) p = rhs on any tensor grid, with the fastest direct solver that fits. Its `name`
 * says which. The accuracy, 2, 4 or 6 (the default), holds up to the sides.
 *
 * @example
 * const p = poisson(g, { at: 'centers', accuracy: 4, boundary: { y: ['dirichlet', 'neumann'] } }).solve(rhs);
 */
export function poisson(domain: Grid, options?: PoissonOptions): PoissonSolver;
/** On a curvilinear grid it is `curvilinearPoisson`. */
export function poisson(
  domain: CurvilinearGrid,
  options?: CurvilinearPoissonOptions,
): CurvilinearPoissonSolver;
/** On a block domain it is `influenceMatrixPoisson`. */
export function poisson(
  domain: BlockDomain,
  options?: InfluenceMatrixPoissonOptions,
): InfluenceMatrixPoissonSolver;
export function poisson(
  domain: Grid | CurvilinearGrid | BlockDomain,
  options: PoissonOptions | CurvilinearPoissonOptions | InfluenceMatrixPoissonOptions = {},
): PoissonSolver | CurvilinearPoissonSolver | InfluenceMatrixPoissonSolver {
  if (domain?.kind === 'curvilinear') return curvilinearPoisson(domain, options as CurvilinearPoissonOptions);
  if (domain?.kind === 'blocks')
    return influenceMatrixPoisson(domain, options as InfluenceMatrixPoissonOptions);
  return tensorPoisson(domain, options as PoissonOptions);
}

function tensorPoisson(domain: Grid, options: PoissonOptions): PoissonSolver {
  const problem = resolveProblem(domain, options);
  const hard = hardDims(problem);
  if (hard.length === 0) return build('transformPoisson', problem);
  const banded = boundedOf(problem, hard).at(-1);
  if (hard.length > 1) return build('diagonalizationPoisson', problem, banded, hard);
  // At order 2 the band has three diagonals, which cost less than two transforms.
  if (isSpectral(problem, hard[0]) && (problem.accuracy > 2 || banded === undefined))
    return build('stretchedSpectralPoisson', problem);
  return build(banded === undefined ? 'diagonalizationPoisson' : 'bandedPoisson', problem, banded, hard);
}
