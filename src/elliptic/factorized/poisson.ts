import { copyInto, type DoubleArray, sizeOf } from '../../core/arrays.js';
import { invalid } from '../../core/checks.js';
import { sumOf } from '../../core/reductions.js';
import type { Grid } from '../../grid/grid.js';
import { acceptDefect, checkFiniteField, isSingular, poissonSolver, resolveProblem } from '../problem.js';
import type { Side } from '../sides.js';
import { weightedSums } from '../solvability.js';
import type { PoissonOptions, PoissonReport, PoissonSolver } from '../solver.js';
import { fillView, planeOf } from './faces.js';
import { factorizedModes, wallDimension } from './modes.js';
import { schemeWeights } from './quadrature.js';
import { checkScheme, type FactorizedScheme } from './schemes.js';

export interface FactorizedPoissonOptions extends PoissonOptions {
  /** Default `'35653'`, or `'121'` with `accuracy: 2`. */
  readonly scheme?: FactorizedScheme;
}

export interface FactorizedPoissonReport extends PoissonReport {
  /** Like `defect`, for the waves of two cells along periodic axes, which δ does not see: the largest amplitude removed. */
  readonly nyquistDefect: number;
}

export interface FactorizedPoissonSolver extends PoissonSolver {
  readonly report: FactorizedPoissonReport | undefined;
}

function lineSum({ data }: DoubleArray, start: number, step: number, weights: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < weights.length; j++) sum += weights[j] * data[start + j * step];
  return sum;
}

function subtract({ data }: DoubleArray, start: number, step: number, count: number, value: number): void {
  for (let j = 0; j < count; j++) data[start + j * step] -= value;
}

/**
 * Solves (δδ - shift) p = rhs at the nodes, where δ is a compact first derivative applied twice along each
 * axis: Mellado and Ansorge (2012). One axis is bounded, and may be stretched; any others are periodic and
 * uniform. Each Fourier mode is factorized as (δ + λ)(δ - λ), so a solve costs the transforms and O(n) per
 * line, and needs under three fields of scratch. The values of rhs on the walls are not used.
 *
 * @example
 * const p = factorizedPoisson(g, { boundary: { y: 'neumann' } }).solve(divergence);
 */
export function factorizedPoisson(
  domain: Grid,
  options: FactorizedPoissonOptions = {},
): FactorizedPoissonSolver {
  const problem = resolveProblem(domain, options, options?.scheme === '121' ? [4, 2] : [2, 4], ['scheme']);
  const scheme = checkScheme(options.scheme ?? (problem.accuracy === 2 ? '121' : undefined));
  if ((scheme === '121') !== (problem.accuracy === 2))
    throw invalid('accuracy', `${scheme === '121' ? 2 : 4} with scheme '${scheme}'`, problem.accuracy);
  if (problem.at.includes('centers'))
    throw invalid('at', "'nodes' for factorizedPoisson", options.at, 'UNSUPPORTED');
  const dim = wallDimension('factorizedPoisson', domain);
  const [start, end] = problem.sides[dim] as readonly [Side, Side];
  const ends = [
    { value: start.alpha, slope: -start.beta },
    { value: end.alpha, slope: end.beta },
  ] as const;
  const modes = factorizedModes(domain, dim, scheme, ends, problem.execution);
  modes.useShift(problem.shift);
  const { work, storage, nullLines } = modes;
  const { cells, nodes } = domain.axes[dim];
  const step = work.stride[dim];
  const walls = [0, cells].map((index) => planeOf(work, dim, index));
  const lineCount = sizeOf(walls[0].shape);

  const { integral, balance } = schemeWeights(modes.pair);
  const [length, balanceLength] = [sumOf(integral), sumOf(balance)];
  // On a line with its boundary values in place, the sum is the integral of rhs less the outward flux.
  const imbalance = balance.map((weight, j) =>
    j % cells === 0 ? -1 / ((j === 0 ? start : end).beta || 1) : weight,
  );
  const widths = nodes.map((_, j) => (j % cells === 0 ? imbalance[j] : (nodes[j + 1] - nodes[j - 1]) / 2));
  const sizeWeights = problem.shape.map((count, d) => (d === dim ? widths : new Float64Array(count).fill(1)));

  return poissonSolver('factorizedPoisson', problem, (call): FactorizedPoissonReport => {
    problem.execution.pool?.checkOpen();
    modes.useShift(call.shift);
    copyInto(work, call.rhs);
    for (let side = 0; side < 2; side++) fillView(walls[side], call.faces[dim][side]);
    const singular = isSingular(problem.sides, call.shift);
    const size = weightedSums(work, sizeWeights)[1] / (length * lineCount);
    if (!Number.isFinite(size)) checkFiniteField('rhs', work);
    let [defect, nyquistDefect] = [0, 0];
    storage.run(modes.forward);
    for (let k = 0; singular && k < nullLines.length; k++) {
      const excess = lineSum(work, nullLines[k], step, imbalance) / balanceLength;
      acceptDefect(problem, call, excess / lineCount, size);
      subtract(work, nullLines[k] + step, step, cells - 1, excess);
      if (k === 0) defect = excess / lineCount;
      else nyquistDefect = Math.max(nyquistDefect, Math.abs(excess) / lineCount);
    }
    storage.run(modes.lines);
    for (let k = 0; singular && k < nullLines.length; k++)
      subtract(work, nullLines[k], step, cells + 1, lineSum(work, nullLines[k], step, integral) / length);
    storage.run(modes.inverse);
    copyInto(call.out, work);
    return { defect, nyquistDefect, iterations: 0 };
  }) as FactorizedPoissonSolver;
}
