import { normalized } from '../../../elliptic/poisson-axis.js';
import { type Location, metricsOf } from '../../../grid/axis.js';
import type { Grid } from '../../../grid/grid.js';
import { quadratureWeights } from '../../../operators/quadrature.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import { mirrorEnds } from './mirror-ends.js';

/** The order of probes and quadrature, where an axis has the points for it. */
export function localOrder(cells: number): number {
  return cells >= 7 ? 6 : cells >= 5 ? 4 : cells >= 3 ? 2 : 1;
}

/**
 * The trapezoidal rule in the mapping's coordinate, if the flow continues smoothly past both ends. It is then
 * spectrally accurate, and it is the norm in which skew-symmetric convection conserves energy.
 */
function trapezoidal(problem: CheckedProblem<Grid>, dim: number, at: Location): Float64Array | undefined {
  const line = problem.domain.axes[dim];
  const mirrored = mirrorEnds(problem, dim, 'even')?.every(
    (end, side) => end === 'even' && (line.uniform || line.mapping?.mirrored?.[side]),
  );
  const smooth = mirrored ?? (line.uniform || line.mapping?.periodic);
  const weights = smooth && !line.mapping?.unbounded ? metricsOf(line, at)?.slope : undefined;
  if (weights && at === 'nodes' && !line.periodic) for (const end of [0, line.cells]) weights[end] /= 2;
  return weights;
}

/** The quadrature along one axis, with the radius in it if the flow is axisymmetric. */
export function axisWeights(problem: CheckedProblem<Grid>, dim: number, at: Location): Float64Array {
  const line = problem.domain.axes[dim];
  const radial = problem.axisymmetric && dim === 0;
  const weights =
    (radial ? undefined : trapezoidal(problem, dim, at)) ??
    quadratureWeights(line, { at, accuracy: localOrder(line.cells) });
  return radial ? weights.map((weight, i) => weight * line[at][i]) : weights;
}

/** `axisWeights`, scaled to sum to 1. */
export function meanWeights(problem: CheckedProblem<Grid>, dim: number, at: Location): Float64Array {
  return normalized(axisWeights(problem, dim, at));
}
