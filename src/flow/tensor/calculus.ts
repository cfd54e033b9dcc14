import { copyOf, type DoubleArray } from '../../core/arrays.js';
import type { Location } from '../../grid/axis.js';
import { type Field, locate, locationsIn, sample } from '../../grid/field.js';
import type { Grid } from '../../grid/grid.js';
import type { ExecutionOptions } from '../../kernels/execution.js';
import { derivative, interpolation } from '../../operators/derivative.js';
import type { LineOperator } from '../../operators/line-operator.js';
import { pointInterpolation } from '../../operators/point-interpolation.js';
import type { CheckedProblem } from '../check-problem.js';
import type { Calculus, SideGeometry } from '../method.js';
import { type AxisEnds, fieldEnds } from './mirror-ends.js';
import { outerProduct, sideLayer, type TensorSide, tensorSides } from './sides.js';
import { axisWeights, localOrder, meanWeights } from './weights.js';

/**
 * The calculus of fields on a tensor grid, at any location. Operators are built when first needed.
 *
 * @param state The velocity components and then the scalars, whose symmetry at free-slip sides is known.
 */
export function tensorCalculus(
  problem: CheckedProblem<Grid>,
  state: readonly DoubleArray[],
  accuracy: number,
  execution: ExecutionOptions = {},
): Calculus {
  const { domain } = problem;
  const nodes = Object.freeze(domain.axes.map((): Location => 'nodes'));
  const locationOf = (values: DoubleArray): readonly Location[] => locationsIn(values) ?? nodes;
  const operators = new Map<string, LineOperator>();

  function toNodes(degree: number, dim: number, from: Location, ends: AxisEnds): LineOperator {
    const key = `${degree} ${dim} ${from} ${ends}`;
    const options = { from, to: 'nodes', accuracy, ends, ...execution } as const;
    if (!operators.has(key))
      operators.set(
        key,
        degree === 0 ? interpolation(domain.axes[dim], options) : derivative(domain.axes[dim], options),
      );
    return operators.get(key) as LineOperator;
  }

  /** To the nodes, differentiated along `along` if that is a dimension. */
  function moved(values: DoubleArray, along: number): Field {
    const k = state.indexOf(values);
    const at = locationOf(values);
    const result = at.reduce((array: DoubleArray, from, dim) => {
      if (dim !== along && from === 'nodes') return array;
      const ends = k >= 0 ? fieldEnds(problem, dim, k) : undefined;
      return toNodes(dim === along ? 1 : 0, dim, from, ends).apply(array, { dim });
    }, values);
    return locate(result === values ? copyOf(values) : result, nodes);
  }

  return {
    points: () => domain.axes.map((_, dim) => sample(domain, (...point) => point[dim])),
    collocate: (values) => moved(values, -1),
    gradient: (values) => domain.axes.map((_, dim) => moved(values, dim)),
    mean(values, map = (value): number => value) {
      const weights = locationOf(values).map((at, dim) => meanWeights(problem, dim, at));
      const sumFrom = (dim: number, offset: number): number => {
        const last = dim === weights.length - 1;
        let sum = 0;
        for (let i = 0, at = offset; i < weights[dim].length; i++, at += values.stride[dim]) {
          sum += weights[dim][i] * (last ? map(values.data[at]) : sumFrom(dim + 1, at));
        }
        return sum;
      };
      return sumFrom(0, values.offset);
    },
    interpolant(values) {
      const fewest = Math.min(...domain.axes.map((line) => (line.periodic ? Infinity : line.cells)));
      const options = { at: locationOf(values), accuracy: localOrder(fewest) };
      return (...point) =>
        pointInterpolation(domain, [point.slice(0, nodes.length)], options).apply(values)[0];
    },
    side(name): SideGeometry {
      const side = tensorSides(problem).find((each) => each.name === name) as TensorSide;
      const { indices, coordinates } = sideLayer(domain, nodes, side);
      const radius = problem.axisymmetric ? 2 * Math.PI * (side.dim === 0 ? coordinates[0][0] : 1) : 1;
      return {
        points: coordinates.slice(0, nodes.length),
        normals: nodes.map((_, dim) =>
          new Float64Array(indices.length).fill(dim === side.dim ? side.sign : 0),
        ),
        weights: outerProduct(
          nodes.map((at, dim) =>
            dim === side.dim ? Float64Array.of(radius) : axisWeights(problem, dim, at),
          ),
        ),
        trace: ({ data }) => Float64Array.from(indices, (index) => data[index]),
      };
    },
  };
}
