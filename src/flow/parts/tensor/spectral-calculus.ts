import type { DoubleArray } from '../../../core/arrays.js';
import type { Location } from '../../../grid/axis.js';
import { locate } from '../../../grid/field.js';
import type { Grid } from '../../../grid/grid.js';
import type { ExecutionOptions } from '../../../kernels/execution.js';
import type { LineOperator } from '../../../operators/line-operator.js';
import type { CheckedProblem } from '../../problem/check-problem.js';
import type { Calculus } from '../../run/method.js';
import { tensorCalculus } from './calculus.js';

/** Probes interpolate locally, at this order. */
const PROBE_ACCURACY = 6;

/** The calculus of nodal fields, with a method's own first derivatives in place of the compact ones. */
export function spectralCalculus(
  problem: CheckedProblem<Grid>,
  state: readonly DoubleArray[],
  slope: (dim: number, values: DoubleArray) => LineOperator,
  execution: ExecutionOptions,
): Calculus {
  const nodes = Object.freeze(problem.domain.axes.map((): Location => 'nodes'));
  const base = tensorCalculus(problem, state, PROBE_ACCURACY, execution);
  return {
    ...base,
    gradient(values) {
      const nodal = base.collocate(values);
      return nodes.map((_, dim) => locate(slope(dim, values).apply(nodal, { dim }), nodes));
    },
  };
}

/** The trace of the velocity gradient. */
export function divergenceBy(calculus: Calculus, velocity: readonly DoubleArray[]): DoubleArray {
  return velocity
    .map((component, dim) => calculus.gradient(component)[dim])
    .reduce((sum, term) => {
      for (let n = 0; n < sum.data.length; n++) sum.data[n] += term.data[n];
      return sum;
    });
}
