import type { Field } from '../../grid/field.js';
import type { Grid } from '../../grid/grid.js';
import { lagrangeWeights } from '../../operators/lagrange.js';
import type { CheckedProblem } from '../check-problem.js';
import { sideLayer, tensorSides } from '../tensor/sides.js';

/** A gradient is imposed through this many nodes, for order 4. */
const GRADIENT_POINTS = 5;

/**
 * A function that sets the boundary nodes of the scalars of a nodal state. A gradient of 0 needs nothing, since
 * the operators mirror there. Fixed values come last, so they hold at corners.
 */
export function nodalScalarSides(
  problem: CheckedProblem<Grid>,
): (t: number, state: readonly Field[]) => void {
  const { domain, dimensions, scalars } = problem;
  const rules = tensorSides(problem).flatMap((side) => {
    const { nodes } = domain.axes[side.dim];
    const near = side.end === 0 ? nodes.slice(0, GRADIENT_POINTS) : nodes.slice(-GRADIENT_POINTS).reverse();
    const gradient = lagrangeWeights(near, near[0], 1).map((weight) => side.sign * weight);
    return scalars.flatMap(({ sides }, k) => {
      const condition = sides.get(side.name);
      if (!condition || (condition.kind === 'fixedGradient' && condition.value.constant === 0)) return [];
      const layer = sideLayer(
        domain,
        domain.axes.map(() => 'nodes'),
        side,
      );
      return [
        {
          field: dimensions + k,
          value: condition.value,
          weights: condition.kind === 'fixedValue' ? [1] : gradient,
          ...layer,
        },
      ];
    });
  });
  rules.sort((a, b) => b.weights.length - a.weights.length);
  return (t, state) => {
    for (const { field, value, weights, indices, coordinates, inward } of rules) {
      const { data } = state[field];
      for (let n = 0; n < indices.length; n++) {
        let rest = value.at(coordinates[0][n], coordinates[1][n], coordinates[2][n], t);
        for (let m = 1; m < weights.length; m++) rest -= weights[m] * data[indices[n] + m * inward];
        data[indices[n]] = rest / weights[0];
      }
    }
  };
}
