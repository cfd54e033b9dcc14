import { type Location, metricsOf } from '../../grid/axis.js';
import type { Grid } from '../../grid/grid.js';
import type { CheckedProblem } from '../check-problem.js';

/** The quadrature along one axis, with the radius in it if the flow is axisymmetric. */
export function axisWeights(problem: CheckedProblem<Grid>, dim: number, at: Location): Float64Array {
  const line = problem.domain.axes[dim];
  const weights = (metricsOf(line, at) as { slope: Float64Array }).slope.map((h, i, all) =>
    at === 'nodes' && !line.periodic && (i === 0 || i === all.length - 1) ? h / 2 : h,
  );
  return problem.axisymmetric && dim === 0 ? weights.map((weight, i) => weight * line[at][i]) : weights;
}

/** `axisWeights`, scaled to sum to 1. */
export function meanWeights(problem: CheckedProblem<Grid>, dim: number, at: Location): Float64Array {
  const weights = axisWeights(problem, dim, at);
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}
