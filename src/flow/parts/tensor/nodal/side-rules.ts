// Values and normal gradients imposed on the boundary nodes of a nodal state.
import type { Field } from '../../../../grid/field.js';
import type { Grid } from '../../../../grid/grid.js';
import { lagrangeWeights } from '../../../../operators/lagrange.js';
import type { ScalarCondition } from '../../../problem/boundary.js';
import type { CheckedProblem } from '../../../problem/check-problem.js';
import { type Sampler, scalarSampler } from '../../../problem/data.js';
import { sideLayer, type TensorSide, tensorSides } from '../sides.js';

/** A gradient is imposed through this many nodes, for order 4. */
const GRADIENT_POINTS = 5;

export interface SideRule {
  /** An index into the state. */
  readonly field: number;
  readonly side: TensorSide;
  readonly kind: ScalarCondition['kind'];
  readonly value: Sampler<number>;
}

/** The conditions of the scalars. A gradient of 0 needs no rule, since the operators mirror there. */
export function scalarRules(problem: CheckedProblem<Grid>): SideRule[] {
  return tensorSides(problem).flatMap((side) =>
    problem.scalars.flatMap(({ sides }, k) => {
      const condition = sides.get(side.name);
      const mirrored = condition?.kind === 'fixedGradient' && condition.value.constant === 0;
      return condition && !mirrored ? [{ field: problem.dimensions + k, side, ...condition }] : [];
    }),
  );
}

/** No shear on free-slip sides, for a method whose operators are one-sided there. */
export function slipRules(problem: CheckedProblem<Grid>): SideRule[] {
  const value = scalarSampler('the shear', 0);
  return tensorSides(problem)
    .filter(({ condition }) => condition.kind === 'freeSlip')
    .flatMap((side) =>
      problem.domain.axes.flatMap((_, field) =>
        field === side.dim ? [] : [{ field, side, kind: 'fixedGradient', value } as const],
      ),
    );
}

/** A function that sets the boundary nodes. Fixed values come last, so they hold at corners. */
export function imposeRules(
  domain: Grid,
  rules: readonly SideRule[],
): (t: number, state: readonly Field[]) => void {
  const prepared = rules.map(({ field, side, kind, value }) => {
    const { nodes } = domain.axes[side.dim];
    const near = side.end === 0 ? nodes.slice(0, GRADIENT_POINTS) : nodes.slice(-GRADIENT_POINTS).reverse();
    const weights =
      kind === 'fixedValue' ? [1] : lagrangeWeights(near, near[0], 1).map((weight) => side.sign * weight);
    return {
      field,
      value,
      weights,
      ...sideLayer(
        domain,
        domain.axes.map(() => 'nodes'),
        side,
      ),
    };
  });
  prepared.sort((a, b) => b.weights.length - a.weights.length);
  return (t, state) => {
    for (const { field, value, weights, indices, coordinates, inward } of prepared) {
      const { data } = state[field];
      for (let n = 0; n < indices.length; n++) {
        let rest = value.at(coordinates[0][n], coordinates[1][n], coordinates[2][n], t);
        for (let m = 1; m < weights.length; m++) rest -= weights[m] * data[indices[n] + m * inward];
        data[indices[n]] = rest / weights[0];
      }
    }
  };
}
